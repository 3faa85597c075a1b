import { invalid } from "preact-signpost";
import { expect, test, vi } from "vitest";
import { actionApp } from "../../support/action-app.tsx";
import { isFullBuild } from "../../support/build.ts";

function captureWarnings() {
  const spy = vi.spyOn(console, "warn").mockImplementation(() => {});
  return async () => {
    await new Promise((resolve) => setTimeout(resolve));
    return spy.mock.calls.flat();
  };
}

const once = (pattern) => (isFullBuild ? [expect.stringMatching(pattern)] : []);
const nothing = () => {};
const readError = ({ action }) => void action.error.value;

test.each([
  ["nothing reads", new Error("down"), nothing, nothing, once(/"down".*nothing reads its error/)],
  ["a component reads", new Error("down"), readError, nothing, []],
  ["the caller reads afterwards", new Error("down"), nothing, readError, []],
  ["is only a refusal", invalid({ a: "taken" }), nothing, nothing, []],
])("the warning for an error that %s", async (_, error, content, afterwards, expected) => {
  const warnings = captureWarnings();
  const app = await actionApp({ run: () => Promise.reject(error) }, content);
  await app.send();
  await app.send();
  afterwards(app);
  expect(await warnings()).toEqual(expected);
});

test.each([
  ["password", undefined, once(/password field has no method="post"/)],
  ["password", "get", once(/password is in the URL/)],
  ["password", "POST", []],
  ["password", "dialog", []],
  ["text", undefined, []],
])("the warning for a %s field in a form whose method is %s", async (type, method, expected) => {
  const warnings = captureWarnings();
  const { send } = await actionApp({ run() {} }, () => <input type={type} name="a" />, { method });
  expect([await send(), await send(), await warnings()]).toEqual([true, true, expected]);
});
