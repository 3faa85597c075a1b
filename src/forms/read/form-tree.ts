// A form's names become a tree. A query may ignore a name that it cannot place; a form may not.

import type { ValidationIssue } from "../../schema/validator.js";
import { type Fields, fieldAt } from "../../url/field-tree.js";
import { keysAfter } from "../../url/names.js";
import { MAX_DEPTH, TOO_DEEP } from "../../url/scalars.js";
import { addEntry, emptyField, type FormField } from "./form-fields.js";

/** Values, objects and lists all count, so that long names cannot multiply the memory needed. */
const MAX_SIZE = 250_000;

/** Thrown to stop reading at once. */
export class OverLimit implements ValidationIssue {
  constructor(
    readonly message: string,
    readonly path: string[] = [],
  ) {}
}

/** Moves each name that has an owner to its place below that owner. */
export function nestForm(
  fields: Fields<FormField>,
  ownerOf: (name: string) => string | undefined,
): Fields<FormField> {
  const tree: Fields<FormField> = new Map();
  let size = 0;
  function grow(count: number): void {
    size += count;
    if (size > MAX_SIZE) throw new OverLimit("The form is over the limit of 250,000 values.");
  }

  for (const [key, { name, entries, isList, toggle }] of fields) {
    const owner = ownerOf(key);
    const keys = owner ? [owner, ...keysAfter(owner, key)] : [key];
    if (keys.length > MAX_DEPTH) throw new OverLimit(TOO_DEEP, keys);
    const field = fieldAt(tree, keys, () => {
      grow(1);
      return emptyField(name);
    });
    grow(Math.max(entries.length - 1, 0));
    for (const entry of entries) addEntry(field, entry);
    field.isList ||= isList;
    field.toggle ??= toggle;
  }
  return tree;
}

/** The refusal of the control of `part`, which has no place below the top-level key `owner`. */
export function misfitIssue(owner: string, { name }: FormField): ValidationIssue {
  return {
    path: [owner, name.slice(owner.length)],
    message: `The control "${name}" does not fit the shape of "${owner}".`,
  };
}
