// Reads a form by a zod schema: converts the tree, validates it once, and maps issues to controls.
import type { Kind } from "../../../base/schema/kinds.js";
import { readWhole } from "../../../base/schema/read-tree.js";
import {
  keysOf,
  type Validation,
  type ValidationIssue,
  type Validator,
  validate,
} from "../../../base/schema/validator.js";
import { kindsOf } from "../../../base/schema/zod.js";
import type { Fields } from "../../../base/url/field-tree.js";
import { ownerOf } from "../../../base/url/names.js";
import { ownValue, type Values } from "../../../base/url/values.js";
import { issueAt } from "../issues.js";
import { convert, misfitsIn, sentIndexes } from "./convert.js";
import type { FormField } from "./form-fields.js";
import { misfitIssue, nestForm } from "./form-tree.js";

export function readBySchema(
  validator: Validator,
  objects: Kind[],
  fields: Fields<FormField>,
): Validation {
  const tree = nestForm(fields, (name) => ownerAmong(objects, name));
  const input = readWhole(objects, tree, convert) as Values;
  const misfits = Object.entries(input).flatMap(([key, value]) =>
    misfitsIn(value).map((part) => misfitIssue(key, part)),
  );
  if (misfits.length) return { issues: misfits };

  const result = validate(validator, input);
  if (!result.issues) return result;
  const issues = result.issues.flatMap((issue) => withMembers(issue, keysOf(issue)));
  return { issues: issues.map(({ issue, path }) => issueAt(asSent(path, input), issue)) };
}

/** The field with parts that a name goes on from, unless the name is a field's own. */
function ownerAmong(objects: Kind[], name: string): string | undefined {
  const declared = (key: string): Validator[] =>
    objects.flatMap(({ shape = {} }) => ownValue(shape, key) ?? ownValue(shape, `${key}[]`) ?? []);
  if (declared(name).length) return undefined;
  const owner = ownerOf(name, (key) =>
    declared(key)
      .flatMap(kindsOf)
      .some((kind) => kind.partAt || kind.isOpaque),
  );
  if (owner) return owner;

  // In a record of objects, any first key may be one.
  const first = /^[^[.]+(?=[[.])/.exec(name)?.[0];
  const kinds = first ? objects.flatMap(({ partAt }) => kindsOf(partAt?.(first))) : [];
  return kinds.some((kind) => kind.partAt) ? first : undefined;
}

/** What zod adds to the issue of a union: `errors` in zod 4, and `unionErrors` in zod 3. */
interface ZodIssue extends ValidationIssue {
  code?: string;
  errors?: ZodIssue[][];
  unionErrors?: { issues: ZodIssue[] }[];
}

interface Located {
  issue: ZodIssue;
  path: string[];
  /** Whether it says that the value belongs to another member. */
  isMismatch: boolean;
}

/** An issue and, if it only says that a union was refused, those of the member that came closest. */
function withMembers(issue: ZodIssue, path: string[]): Located[] {
  const locate =
    (base: string[]) =>
    (issues: ZodIssue[]): Located[] =>
      issues.flatMap((inner) => withMembers(inner, [...base, ...keysOf(inner)]));
  const members =
    issue.errors?.map(locate(path)) ??
    issue.unionErrors?.map(({ issues }) => locate([])(issues)) ??
    [];
  const mismatches = (issues: Located[]): number =>
    issues.filter((inner) => inner.isMismatch && inner.path.length === path.length + 1).length;
  const [closest = []] = members
    .filter((issues) => issues.some((inner) => inner.path.length > path.length))
    .sort((a, b) => mismatches(a) - mismatches(b) || a.length - b.length);
  const isMismatch = /^invalid_(value|literal|enum_value)$/.test(issue.code ?? "");
  return [{ issue, path, isMismatch }, ...closest];
}

/** A path into the input, with the indexes that the controls' names have. */
function asSent(path: string[], input: unknown): string[] {
  let value = input;
  return path.map((key) => {
    const sent = sentIndexes.get(value as unknown[])?.[+key];
    value = ownValue(Object(value), key);
    return sent ?? key;
  });
}
