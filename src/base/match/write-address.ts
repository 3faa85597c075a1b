import { IS_FULL_BUILD } from "../build.js";
import { describeIssues } from "../schema/validator.js";
import { encode } from "../schema/write-field.js";
import { fieldsToWrite } from "../schema/write-fields.js";
import { isTooLong, urlTooLong } from "../url/location.js";
import type { RawParam } from "../url/matcher.js";
import { joinPath } from "../url/path.js";
import { type Segment, UNCARRIABLE } from "../url/pattern.js";
import type { Query } from "../url/query-string.js";
import { toText } from "../url/scalars.js";
import { equal, ownValue, type Values } from "../url/values.js";
import { cannotLink, naming } from "./cannot-link.js";
import type { Definition } from "./definition.js";
import { type Site, toOuter, translate } from "./match.js";
import { matchPath, paramsOf, readParams, treeOf } from "./match-path.js";
import { resolve } from "./resolve.js";
import { writeQuery } from "./write-query.js";

/** The key in args for the raw path params that `relativeTo` takes from the page shown. */
export const INHERITED: unique symbol = Symbol();

export interface Args extends Values {
  [INHERITED]?: Values | undefined;
  queryParams?: Values | undefined;
  urlHash?: string | undefined;
  historyState?: unknown;
}

/** The visitor's URL for a route's args, base included. Throws, naming what is wrong. */
export function writeAddress(
  definition: Definition,
  args: Args,
  site: Site,
  current?: Query,
  keep?: boolean | readonly string[],
): string {
  resolve(definition);
  const { queryParams, urlHash } = args;
  const search =
    queryParams || keep ? writeQuery(definition, queryParams ?? {}, current, keep) : "";
  const hash = urlHash ? `#${naming(definition, "urlHash", () => encodeURI(urlHash))}` : "";
  const values = writeParams(definition, args);
  const route = translate(site, definition, values);
  const path = writePath(route, values);
  const url = toOuter(site, site.base + path + search + hash, route.segments, values);
  if (isTooLong(url)) throw urlTooLong();
  return url;
}

/** The visitor's URL for a level's own path, given the param values of a match. */
export function urlOfLevel(site: Site, definition: Definition, values: RawParam[]): string {
  const { segments } = translate(site, definition, values);
  return toOuter(site, site.base + joinPath(segments, values), segments, values);
}

function writeParams(definition: Definition, args: Args): RawParam[] {
  const { names, segments, validating } = definition;
  const { values: given, schemaOf } = fieldsToWrite(
    validating.map((level) => level.paramsValidator),
    args,
  );
  const params = segments.filter((segment) => segment.name);
  return names.map((name, index) =>
    naming(definition, name, () =>
      writeParam(
        params[index] as Segment,
        Object.hasOwn(given, name)
          ? encode(schemaOf(name), given[name])
          : ownValue(args[INHERITED] ?? {}, name),
      ),
    ),
  );
}

/** Throws unless the route would read the same values back from the path. */
function writePath(definition: Definition, values: RawParam[]): string {
  const { names, segments, validating } = definition;
  const path = joinPath(segments, values);
  // Only a validator or an optional can make it read back differently.
  if (!validating.length && !segments.some((segment) => segment.optional)) return path;

  const readBack = matchPath(treeOf(definition), path);
  const moved = values.findIndex(
    (value, index) => value?.length && !equal(value, readBack?.reading.values[index]),
  );
  if (readBack && moved < 0) return paramsOf(readBack) && path;
  const { issues } = readParams(definition, values, false);
  throw cannotLink(
    definition,
    issues
      ? describeIssues(issues)
      : `${names[moved]}: it would be read as another param${IS_FULL_BUILD ? "; give the optional ones too" : ""}`,
  );
}

function writeParam({ prefix, suffix, optional, catchAll }: Segment, value: unknown): RawParam {
  const texts = (value == null ? [] : catchAll ? [value].flat() : [value]).map(toText);
  if (!texts.length && !optional) throw new Error("it is missing");
  for (const text of texts) {
    // `\p{Cs}` finds a lone surrogate.
    if (
      !text ||
      UNCARRIABLE.test(catchAll ? text : prefix + text + suffix) ||
      /\p{Cs}/u.test(text)
    ) {
      throw new Error(`no path can carry ${JSON.stringify(text)}`);
    }
  }
  return catchAll ? texts : texts[0];
}
