import { expect, test } from "vitest";
import * as z from "zod";
import { actionApp } from "../../support/action-app.tsx";

test.each([
  [{ formaction: "/export", formmethod: "get" }, false],
  [{ formaction: "/export", formmethod: "GET" }, false],
  [{ formaction: "/export", formtarget: "_blank" }, false],
  [{ formaction: "/export", formmethod: "post", formtarget: "preview" }, false],
  [{ formaction: "/export" }, true],
  [{ formaction: "/export", formmethod: "post" }, true],
  [{ formaction: "/export", formtarget: "_SELF" }, true],
  [{ formaction: "/export", formtarget: "" }, true],
  [{ formmethod: "get" }, true],
  [{ formtarget: "_blank" }, true],
  [{ formnovalidate: "" }, true],
])("whether a button with %j runs the action is %s", async (attributes, isRun) => {
  const { root, action, runs } = await actionApp({}, () => <button type="submit" />);
  const submitter = root.querySelector("button");
  for (const [name, value] of Object.entries(attributes)) submitter.setAttribute(name, value);
  let isPrevented = false;
  const preventDefault = () => (isPrevented = true);
  action.onSubmit({ target: submitter.form, submitter, preventDefault });
  expect([runs.length, isPrevented]).toEqual([+isRun, isRun]);
});

test("requestSubmit() with no button runs the action", async () => {
  const { root, runs } = await actionApp({ validator: z.object({ text: z.string() }) });
  root.querySelector("form").requestSubmit();
  expect(runs.values()).toEqual([{ text: "typed" }]);
});
