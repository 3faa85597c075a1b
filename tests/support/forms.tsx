import { type } from "arktype";
import { useAction } from "preact-signpost";
import * as v from "valibot";
import * as z from "zod";
import * as mini from "zod/mini";
import { z as z3 } from "zod3";
import { open, page } from "./app.tsx";

const methodsOf = (z) => ({
  ...z,
  default: (schema, value) => schema.default(value),
  catch: (schema, value) => schema.catch(value),
  min: (schema, length) => schema.min(length),
  email: () => z.string().email(),
});

/** Each zod, with what differs between them as functions of the same names. */
export const ZODS = [
  ["zod 4", methodsOf(z)],
  ["zod 3", methodsOf(z3)],
  [
    "zod/mini",
    {
      ...mini,
      default: mini._default,
      min: (schema, length) => schema.check(mini.minLength(length)),
      preprocess: (step, schema) => mini.pipe(mini.transform(step), schema),
    },
  ],
];

const valibot = {
  ...v,
  default: (schema, value) => v.optional(schema, value),
  min: (schema, length) => v.pipe(schema, v.minLength(length)),
  email: () => v.pipe(v.string(), v.email()),
  enum: v.picklist,
};

/** arktype says at an object's key whether a field may be absent. */
const arkFields = new WeakMap();
function arkAbsent(schema, value) {
  const item = schema.or("undefined").pipe((given) => (given === undefined ? value : given));
  arkFields.set(item, value === undefined ? schema.optional() : schema.default(() => value));
  return item;
}

const arktype = {
  ...Object.fromEntries(
    ["string", "number", "boolean", "null"].map((name) => [name, () => type(name)]),
  ),
  date: () => type("Date"),
  email: () => type("string.email"),
  literal: (value) => type.unit(value),
  enum: (values) => type.enumerated(...values),
  array: (item) => item.array(),
  union: ([first, second]) => first.or(second),
  nullable: (schema) => schema.or("null"),
  optional: (schema) => arkAbsent(schema),
  default: arkAbsent,
  min: (schema, length) => schema.atLeastLength(length),
  object: (shape) =>
    type(
      Object.fromEntries(
        Object.entries(shape).map(([key, field]) => [key, arkFields.get(field) ?? field]),
      ),
    ),
};

/** Every library behind zod's function names, so that one table of cases serves them all. */
export const LIBRARIES = [...ZODS, ["valibot", valibot], ["arktype", arktype]];

/** The validators that cannot be inspected, each with its column in a table of cases. */
export const OTHERS = [
  ["valibot", ([shape]) => v.object(shape)],
  ["arktype", ([, shape]) => type(shape)],
];

/** Text inputs for the pairs of a query string. Anything that starts with `<` is HTML already. */
export function controls(source) {
  if (source.startsWith("<")) return source;
  const quoted = (text) => `"${text.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`;
  return [...new URLSearchParams(source)]
    .map(([name, value]) => `<input name=${quoted(name)} value=${quoted(value)}>`)
    .join("");
}

/** Submits a form to an action. Gives what `run` got, or the names of the controls refused. */
export async function submit(validator, source) {
  let action;
  let values;
  function Form() {
    action = useAction({
      validator,
      run(valid) {
        values = valid;
      },
    });
    return <form dangerouslySetInnerHTML={{ __html: controls(source) }} />;
  }
  const { root } = open({ form: page("/", { renderComponent: Form }) });
  const form = root.querySelector("form");
  const isSent = await action.onSubmit({ target: form, preventDefault() {} });
  if (action.error.value) throw action.error.value;
  const names = new Set(Array.from(form.querySelectorAll("[name]"), ({ name }) => name));
  const outcome = isSent ? values : [...names].filter(action.issueOf);
  return { outcome, issues: action.issues.value, issueOf: action.issueOf };
}

export const outcomeOf = async (validator, source) => (await submit(validator, source)).outcome;
