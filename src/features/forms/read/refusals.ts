// What can be learnt from the refusals of a validator that cannot be inspected.
import type { Trial } from "../../../base/schema/read-by-trial.js";
import { keysOf, type ValidationIssue } from "../../../base/schema/validator.js";
import { isIndex } from "../../../base/url/field-tree.js";
import { issueAt } from "../issues.js";
import { type FormField, isBlankEntry } from "./form-fields.js";
import { misfitIssue } from "./form-tree.js";

/** What valibot and arktype add to an issue. */
interface Issue extends ValidationIssue {
  kind?: string;
  code?: string;
  expected?: unknown;
}

function isWrongType({ kind, code }: Issue): boolean {
  return kind === "schema" || code === "domain" || code === "proto";
}

function depthOf(issues: Issue[]): number {
  return issues.reduce((depth, issue) => Math.max(depth, keysOf(issue).length), 0);
}

/** The type that the validator expected for the field itself, if an issue names one. */
function expectedBy({ refusals, path }: Trial<FormField>): string {
  const issue: Issue | undefined = refusals
    .flat()
    .findLast((own) => isWrongType(own) && keysOf(own).length === path.length);
  return String(issue?.expected ?? "");
}

export function wantsScalar(trial: Trial<FormField>): boolean {
  const expected = expectedBy(trial);
  return !!expected && !/object|array|unknown/i.test(expected);
}

export function wantsList(trial: Trial<FormField>): boolean {
  return /array/i.test(expectedBy(trial));
}

/** Whether a reading was refused for something inside it, such as an item. */
export function wasRefusedInside({ refusals, path }: Trial<FormField>): boolean {
  return refusals.some((issues) => depthOf(issues) > path.length);
}

export function isItem({ path }: Trial<FormField>): boolean {
  return isIndex(path.at(-1) ?? "");
}

/** The issues to show for a field that has no reading left. */
export function issuesOf(trial: Trial<FormField>): ValidationIssue[] {
  const { field, refusals, path } = trial;
  const misfits = misfitsOf(trial);
  if (misfits.length) return misfits.map((part) => misfitIssue(path[0] as string, part));

  // The reading that was meant had the right type, or at least the right shape.
  const isOfWrongType = (issues: Issue[]): number => +issues.some(isWrongType);
  const [best = []] = field?.parts
    ? refusals.slice(-1)
    : [...refusals].sort(
        (a, b) =>
          isOfWrongType(a) - isOfWrongType(b) || depthOf(b) - depthOf(a) || a.length - b.length,
      );
  return best.map((issue) => issueAt([...path, ...keysOf(issue).slice(path.length)], issue));
}

function misfitsOf(trial: Trial<FormField>): FormField[] {
  const { parts, entries } = trial.field ?? {};
  const expected = expectedBy(trial);
  if (!parts || !entries) return [];
  if (wantsScalar(trial)) return isItem(trial) && !entries.length ? [...parts.values()] : [];
  if (!/object|array/i.test(expected)) return [];
  const isMisfit = (key: string): boolean =>
    !key || !entries.every(isBlankEntry) || (!/object/i.test(expected) && !isIndex(key));
  return [...parts].filter(([key]) => isMisfit(key)).map(([, part]) => part);
}
