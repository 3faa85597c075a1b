// The `revalidate` option: which messages of a refusal are left after an edit. None is ever added.
import { keysOf, type ValidationIssue } from "../../../base/schema/validator.js";
import { splitName } from "../../../base/url/names.js";
import { dotted, type FormIssue } from "../issues.js";
import type { IsEdited } from "./edits.js";

type Issues = readonly FormIssue[];

/** For messages that cannot be checked again, such as a server's. Each goes when its control changes. */
export function withoutEdited(shown: Issues, isEdited: IsEdited): Issues {
  return shown.filter((issue) => !isEdited(keysOf(issue).flatMap(splitName)));
}

/** The `fresh` issues of the paths that still show one. `refused` are those of the submission. */
export function reviseValidatorIssues(
  shown: Issues,
  isEdited: IsEdited,
  fresh: Issues,
  refused: Issues,
): Issues {
  const shownPaths = new Set(shown.map(pathOf));
  const current = fresh.filter((issue) => shownPaths.has(pathOf(issue)));
  const known = new Set(refused.map(describe));
  if (fresh.every((issue) => known.has(describe(issue)))) return current;

  // A validator may skip a check across fields while one of them is invalid. So with a new issue
  // in the form, the absence of such a check's message does not show that it has been corrected.
  const currentPaths = new Set(current.map(pathOf));
  const unchecked = shown.filter((issue) => issue.isCustom && !currentPaths.has(pathOf(issue)));
  return [...current, ...withoutEdited(unchecked, isEdited)];
}

function pathOf(issue: ValidationIssue): string {
  return dotted(keysOf(issue));
}

function describe(issue: ValidationIssue): string {
  return `${pathOf(issue)} ${issue.message}`;
}
