// Vite runs an edited module again, but not the modules above the nearest one that declares a
// component. Those keep the old routes. So a route that is declared again updates the old one.

import type { Definition, DefinitionOptions } from "../../base/match/definition.js";
import { routeEdits } from "../../base/preact/hot-reload.js";
import { invalidate } from "../../core/navigate/invalidate.js";
import { liveRouters } from "../../core/session/routers.js";

interface Declaration {
  options: DefinitionOptions;
  /** What a router's table depends on. If any of it changes, this is another route. */
  signature: string;
  /** The modules that were running, each with the time of its last edit. */
  versions: Map<string, string>;
  serial: number;
}

/** Long enough for a component to render again, and give `<Router>` the new routes. */
const RENDER_DELAY_MS = 300;

const declarations = /* @__PURE__ */ new WeakMap<Definition, Declaration>();
const signatures = /* @__PURE__ */ new Set<string>();
let count = 0;

/** On Vite's dev server, gives the old route or layout of which this is an edited version. */
export function applyEdit(definition: Definition, options: DefinitionOptions): object | undefined {
  if (!globalThis.self?.document?.querySelector('script[src$="@vite/client"]')) return undefined;
  const { kind, isAsync, routePattern, paramsValidator, renderNotFound } = definition;
  const signature = `${[kind, isAsync, routePattern, !paramsValidator, !renderNotFound]}`;
  const versions = runningModules();
  const isNew = !signatures.has(signature);
  signatures.add(signature);

  const outdated = listedBefore(versions);
  const old = outdated.find(
    ([, known]) => known.signature === signature && hasSameParent(known.options, options),
  );
  if (outdated.length || (isNew && listedIn(versions).length)) {
    // A route that was added, moved or removed needs a new table.
    setTimeout(() => {
      const isMissing = !old && isNew && !listed().includes(definition);
      if (isMissing || listedBefore(versions).length) location.reload();
    }, RENDER_DELAY_MS);
  }
  if (!old) {
    declarations.set(definition, { options, signature, versions, serial: count++ });
    return undefined;
  }

  const [edited, known] = old;
  for (const name of Object.keys(known.options)) Reflect.deleteProperty(edited, name);
  Object.assign(edited, { omitDefaults: definition.omitDefaults }, options);
  Object.assign(known, { options, versions });
  // After Prefresh has swapped the module's components, or they would be mounted again.
  setTimeout(showEdit, 0, edited);
  return edited.route as object;
}

function showEdit(edited: Definition): void {
  routeEdits.value++;
  for (const { navigator } of liveRouters()) {
    invalidate(navigator, "data", { select: ({ key }) => key.definition === edited });
  }
}

function hasSameParent(a: DefinitionOptions, b: DefinitionOptions): boolean {
  return typeof a.parent === "function" ? `${a.parent}` === `${b.parent}` : a.parent === b.parent;
}

function listed(): Definition[] {
  return liveRouters().flatMap(({ site }) => [...(site.table?.ids.keys() ?? [])]);
}

/** The routers' definitions that one of these modules declared, in the order of declaration. */
function listedIn(versions: Map<string, string>): [Definition, Declaration][] {
  return listed()
    .map((definition) => [definition, declarations.get(definition)] as [Definition, Declaration])
    .filter(
      ([, known]) => known && [...versions].some(([file, at]) => at && known.versions.has(file)),
    )
    .sort(([, a], [, b]) => a.serial - b.serial);
}

/** Those of them that an earlier version of the module declared. */
function listedBefore(versions: Map<string, string>): [Definition, Declaration][] {
  return listedIn(versions).filter(([, known]) =>
    [...versions].some(([file, at]) => (known.versions.get(file) ?? at) < at),
  );
}

/** Vite imports an edited module with the time of the edit as `t` in its URL. */
function runningModules(): Map<string, string> {
  const frames = `${new Error().stack}`.matchAll(/https?:\/\/\S+?(?=:\d+:\d+)/g);
  return new Map(
    [...frames].map(([href]) => {
      const { pathname, searchParams } = new URL(href);
      return [pathname, searchParams.get("t") ?? ""];
    }),
  );
}
