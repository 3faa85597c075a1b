import type { ValidationIssue } from "../../../base/schema/validator.js";
import { MAX_DEPTH, TOO_DEEP } from "../../../base/url/scalars.js";

/** Values, objects and lists all count, so that long names cannot multiply the memory needed. */
const MAX_SIZE = 250_000;

/** Names that share their start make few objects, but each still has to be taken apart. */
const MAX_KEYS = 1_000_000;

/** Thrown to stop reading at once. */
export class OverLimit implements ValidationIssue {
  constructor(
    readonly message: string,
    readonly path: string[] = [],
  ) {}
}

export function checkSize(size: number): void {
  if (size > MAX_SIZE) throw new OverLimit("The form is over the limit of 250,000 values.");
}

/** Counts before anything is built. */
export function checkKeys(names: Iterable<string>): void {
  let keys = 0;
  for (const name of names) {
    keys++;
    for (const character of name) if (character === "." || character === "[") keys++;
    if (keys > MAX_KEYS)
      throw new OverLimit("The form's names are over the limit of 1,000,000 keys.");
  }
}

export function checkDepth(keys: string[]): void {
  if (keys.length > MAX_DEPTH) throw new OverLimit(TOO_DEEP, keys.slice(0, 1));
}
