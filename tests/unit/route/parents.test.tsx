import { expect, test } from "vitest";
import { captureErrors, open, page } from "../../support/app.tsx";

test("a parent that is undefined is logged with the pattern and the likely cause", () => {
  const errors = captureErrors();
  const { text } = open(
    { users: page("/users", { parent: undefined }), home: page("/") },
    "/users",
  );
  expect(errors()).toEqual([expect.stringMatching(/"\/users".*circular import/)]);
  expect(text()).toBe("/users");
});
