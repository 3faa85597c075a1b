import { describeIssues, type ValidationIssue } from "../schema/validator.js";

/** The query of an address does not pass its route's validator. */
export class QueryParamsError extends Error {
  override name = "QueryParamsError";
  /** The validator's own issues. */
  readonly issues: readonly ValidationIssue[];

  constructor(issues: readonly ValidationIssue[]) {
    super(`Invalid query. ${describeIssues(issues)}`);
    this.issues = issues;
  }
}
