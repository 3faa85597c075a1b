import { fault, IS_FULL_BUILD } from "../../base/build.js";
import { isPlainObject } from "../../base/url/values.js";
import { findParts } from "../../core/data/parts.js";
import { HttpError } from "../../core/data/thrown.js";
import type { Dehydrated, DehydratedLevel, DehydratedPart } from "../../core/hydration/format.js";
import type { Level } from "../../core/load/page.js";
import { coreOf, type RouterInstance } from "../../core/router/instance.js";

/**
 * The loader data of a loaded router, as text that is safe inside a JSON `<script>`. Parse it in
 * the browser and pass it to `createRouter` as `hydrate`.
 *
 * @param stringify Another serialiser, such as devalue's, for data that JSON would change.
 */
export function dehydrate(router: RouterInstance, stringify?: (value: unknown) => string): string {
  const page = coreOf(router).screen.page.peek();
  if (!page.navigation)
    throw fault(
      "There is nothing to dehydrate yet.",
      IS_FULL_BUILD && "Await router.load() first.",
    );

  const levels = page.levels.map((level) => dehydrateLevel(level, !stringify));
  const status = page.failure?.status ?? 200;
  const data: Dehydrated = { signpost: 1, url: page.match.url, status, levels };
  if (page.failure?.isMissing) data.missing = true;
  if (page.failure?.error instanceof HttpError) data.httpError = true;

  // `<` could end the script or open a comment, and old parsers end a line at the other two.
  return (stringify ?? JSON.stringify)(data).replace(
    /[<\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function dehydrateLevel(level: Level, isJson: boolean): DehydratedLevel {
  const { id, loaderData, definition, loader } = level;
  const refuse = (cause: string): Error =>
    new Error(`Cannot dehydrate "${definition.pattern}": ${cause}.`);
  const check = (value: unknown, name: string): void => {
    const loss = isJson && value !== undefined && findLoss(value, name, []);
    if (loss) {
      throw refuse(
        `JSON would change ${loss}. Return plain data, or pass a serialiser: dehydrate(router, stringify)`,
      );
    }
  };

  let data = loaderData;
  const parts = findParts(loaderData).map(([part, keys]): DehydratedPart => {
    const state = part.deferred.peek();
    const name = ["loaderData", ...keys].join(".");
    const value = state.status === "done" ? state.value : undefined;
    const [, inner] = findParts(value)[0] ?? [];
    if (inner || keys.length > 1) {
      const nested = ["loaderData", ...keys, ...(inner ?? [])].join(".");
      throw refuse(`${nested} is a nested deferred part. Move it to the top level of the result`);
    }
    if (state.status === "pending")
      throw refuse(`${name} is pending. Await router.load() on a server`);
    check(value, name);

    const [key] = keys;
    if (key === undefined) data = undefined;
    else
      data = Object.assign(Array.isArray(data) ? [...data] : { ...(data as object) }, {
        [key]: null,
      });
    return { ...(key !== undefined && { key }), status: state.status, value };
  });
  check(data, "loaderData");
  const asked = loader?.answer.given.flatMap((_, depth) => depth) ?? [];
  return { id, data, ...(parts.length && { parts }), ...(asked.length && { asked }) };
}

/** Describes the first part of a value that would not come back from JSON as it is. */
function findLoss(value: unknown, path: string, parents: unknown[]): string | undefined {
  if (
    value === null ||
    typeof value === "string" ||
    typeof value === "boolean" ||
    Number.isFinite(value)
  )
    return undefined;
  if (parents.includes(value)) return `${path} (circular)`;

  // A key that holds `undefined` is dropped, and still reads as `undefined`.
  const parts = Array.isArray(value)
    ? [...value.entries()]
    : isPlainObject(value) && Object.entries(value).filter(([, part]) => part !== undefined);
  if (!parts) {
    const kind = typeof value === "number" ? value : value?.constructor?.name;
    return `${path} (${kind})`;
  }

  for (const [key, part] of parts) {
    const loss = findLoss(part, `${path}.${key}`, [...parents, value]);
    if (loss) return loss;
  }
  return undefined;
}
