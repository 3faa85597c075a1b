import { expect } from "vitest";
import { page } from "./app.tsx";

export const INVALID = Symbol("invalid");
export const read = (searchParamsValidator, search) =>
  page("/", { searchParamsValidator }).parse(`/?${search}`).queryParams;

export function expectReading(validator, search, expected) {
  if (expected === INVALID) expect(() => read(validator, search)).toThrow(/^Invalid query\. k\b/);
  else expect(read(validator, search).k).toEqual(expected);
}
