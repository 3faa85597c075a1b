// A form's names become a tree. A query may ignore a name that it cannot place; a form may not.

import type { ValidationIssue } from "../../../base/schema/validator.js";
import { type Fields, fieldAt } from "../../../base/url/field-tree.js";
import { keysAfter } from "../../../base/url/names.js";
import { addEntry, emptyField, type FormField, isEmptyFile } from "./form-fields.js";
import { checkDepth, checkSize } from "./limits.js";

/** Moves each name that has an owner to its place below that owner. */
export function nestForm(
  fields: Fields<FormField>,
  ownerOf: (name: string) => string | undefined,
): Fields<FormField> {
  const tree: Fields<FormField> = new Map();
  let size = 0;
  const emptyUploads: [keys: string[], field: FormField][] = [];

  for (const [key, sent] of fields) {
    const { name, entries, isList, toggle, isUnanswered } = sent;
    const owner = ownerOf(key);
    const keys = owner ? [owner, ...keysAfter(owner, key)] : [key];
    checkDepth(keys);
    if (entries.length && entries.every(isEmptyFile) && !toggle) {
      emptyUploads.push([keys, sent]);
      continue;
    }
    const field = fieldAt(tree, keys, () => {
      checkSize(++size);
      return emptyField(name);
    });
    for (const entry of entries) addEntry(field, entry);
    field.isList ||= isList;
    field.toggle ??= toggle;
    field.isUnanswered ||= isUnanswered;
  }
  // These alone do not make a list, so an optional list with no file at all stays absent.
  for (const [keys, field] of emptyUploads) {
    const list = findField(tree, keys.slice(0, -1));
    if (!list) continue;
    list.emptyUploads ??= new Map();
    list.emptyUploads.set(keys.at(-1) as string, field);
  }
  return tree;
}

export function findField(tree: Fields<FormField>, keys: string[]): FormField | undefined {
  let field: FormField | undefined;
  for (const [depth, key] of keys.entries()) field = (depth ? field?.parts : tree)?.get(key);
  return field;
}

/** The refusal of the control of `part`, which has no place below the top-level key `owner`. */
export function misfitIssue(owner: string, { name }: FormField): ValidationIssue {
  return {
    path: [owner, name.slice(owner.length)],
    message: `The control "${name}" does not fit the shape of "${owner}".`,
  };
}
