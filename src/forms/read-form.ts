import type { Fields } from "../schema/brackets.js";
import { has } from "../schema/kinds.js";
import { readFields } from "../schema/read-fields.js";
import { accepts, type Validation, type Validator } from "../schema/validator.js";
import { kindsOf } from "../schema/zod.js";
import { type Field, fieldName } from "../url/query-string.js";

/** Reads and validates the target of a submit event. */
export function readForm(
  validator: Validator,
  target: EventTarget | null,
  submitter: HTMLElement | null,
): Validation {
  if (!(target instanceof HTMLFormElement)) {
    throw new Error("An action's onSubmit is for a <form>. Elsewhere, call its submit().");
  }
  return readFields(validator, fieldsOf(target, submitter));
}

/** What a form holds, as the fields that a query with the same names would have. */
function fieldsOf(form: HTMLFormElement, submitter: HTMLElement | null): Fields {
  const entries = new Map<string, FormDataEntryValue[]>();
  for (const [name, value] of new FormData(form, submitter)) {
    // A file input with no file sends one with no name.
    if (typeof value !== "string" && !value.name) continue;
    if (!entries.get(name)?.push(value)) entries.set(name, [value]);
  }

  const fields: Fields = new Map();
  // Not `form.elements`, which a control of that name would hide.
  for (const control of Reflect.get(HTMLFormElement.prototype, "elements", form)) {
    const { name, type } = control as HTMLInputElement;
    if (name && /checkbox|select-multiple/.test(type) && !control.matches(":disabled")) {
      const isGroup = type !== "checkbox" || fields.has(name) || name !== fieldName(name);
      fields.set(fieldName(name), { texts: [], isForm: true, readings: nothingChosen(isGroup) });
    }
  }
  for (const [name, values] of entries) fields.set(fieldName(name), fieldOf(name, values));
  return fields;
}

function fieldOf(name: string, values: FormDataEntryValue[]): Field {
  const isList = name !== fieldName(name);
  if (values.every((value) => typeof value === "string"))
    return { texts: values, isList, isForm: true };
  const readings = (schema?: Validator): unknown[] => {
    const isMany = schema ? has(kindsOf(schema), "array") : isList || values.length > 1;
    return isMany ? [values, values[0]] : [values[0], values];
  };
  return { texts: [], isForm: true, readings };
}

/** A form leaves out checkboxes that are not ticked, and a multi-select with no choice. */
function nothingChosen(isGroup: boolean): (schema?: Validator) => unknown[] {
  return (schema) => {
    const kinds = kindsOf(schema);
    if (has(kinds, "array")) return [[]];
    if (has(kinds, "boolean")) return [false];
    // Such as `z.stringbool()`.
    if (kinds.some(({ codec }) => has(kindsOf(codec?.out), "boolean"))) return ["false"];
    const guesses = isGroup ? [[], false, undefined] : [false, [], undefined];
    const [kind] = kinds;
    return !kind || accepts(kind.schema, guesses[0]) ? guesses : [undefined];
  };
}
