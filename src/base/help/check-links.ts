import { hasWindow } from "../history/has-window.js";
import type { Definition } from "../match/definition.js";
import { matchUrl, type Site } from "../match/match.js";
import { idOf } from "../match/table.js";
import { readFields } from "../schema/read-fields.js";
import { readLeaf } from "../schema/read-leaf.js";
import { type Validation, type Validator, validate } from "../schema/validator.js";
import { encode } from "../schema/write-field.js";
import { fieldsToWrite } from "../schema/write-fields.js";
import { kindsOf } from "../schema/zod.js";
import { splitUrl } from "../url/location.js";
import { fieldName, parseQuery, type Query } from "../url/query-string.js";
import { attempt, equal, isInstance, type Values } from "../url/values.js";
import { warn } from "./warn.js";

/** Warns if the `url` that was written for a route will not open it with the query given. */
export function checkLink(
  site: Site,
  definition: Definition,
  given: Values | undefined,
  url: string,
): void {
  if (!hasWindow()) return;
  checkQuery(definition, given, url);
  // A Link may render before the `<Router>` that has the routes.
  if (site.table) checkPath(site, definition, url);
  else queueMicrotask(() => checkPath(site, definition, url));
}

function checkPath(site: Site, definition: Definition, url: string): void {
  const { table } = site;
  if (!table) return;
  const { pattern, patterns } = definition;
  const id = idOf(table, definition);
  if (!table.definitions.has(id)) {
    warn(
      `unlisted ${patterns}`,
      `A link leads to "${pattern}", which is not in routes. Add it there.`,
    );
    return;
  }
  const { route, levels } = matchUrl(site, splitUrl(url)[0]);
  if (route && levels.at(-1)?.id !== id) {
    warn(
      `lost ${patterns} to ${route.patterns}`,
      `A link to "${pattern}" leads to "${url}", which opens "${route.pattern}" instead.`,
    );
  }
}

/** Warns of each query value that the page will not get back from the `url` that it was written to. */
export function checkQuery(definition: Definition, given: Values | undefined, url: string): void {
  if (!given || !hasWindow()) return;
  const query = parseQuery(splitUrl(url)[1]);
  for (const { searchParamsValidator: validator } of definition.chain) {
    for (const key of (validator && attempt(() => findChanged(validator, given, query))) ?? []) {
      warn(
        `query ${definition.patterns} ${key}`,
        `The query value "${key}" of "${definition.pattern}" will not read back as it was written. Give it a schema that says its type, or a codec.`,
      );
    }
  }
}

/** Both sides go through the validator, so that a transform is no difference. */
function findChanged(validator: Validator, given: Values, query: Query): string[] {
  const { values, schemaOf } = fieldsToWrite([validator], given);
  const partOf = ({ value, issues }: Validation, key: string): Validation =>
    issues ? { issues } : { value: (value as Values)[key] };

  return Object.keys(values).filter((key) => {
    const schema = schemaOf(key);
    const field = query.get(fieldName(key));
    if (!field || (!schema && kindsOf(validator).length)) return false;
    const [meant, read] = schema
      ? [validate(schema, encode(schema, values[key])), validate(schema, readLeaf(schema, field))]
      : [partOf(validate(validator, values), key), partOf(readFields(validator, query), key)];
    return !meant.issues && !isInstance(meant.value) && !equal(meant.value, read.value);
  });
}
