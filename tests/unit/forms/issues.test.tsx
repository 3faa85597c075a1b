import { invalid } from "preact-signpost";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { actionApp } from "../../support/action-app.tsx";
import { flush } from "../../support/async.ts";

const SPELLINGS = ["items[1].name", "items.1.name", "items[1][name]"];

async function refusedWith(messages, values, content) {
  const app = await actionApp({}, content);
  const done = app.action.submit(values);
  app.runs[0].reject(invalid(messages));
  const isSuccess = await done;
  await flush();
  return { ...app, isSuccess };
}

describe("invalid", () => {
  test("fills issues, resolves false, leaves error empty and loads nothing", async () => {
    const { isSuccess, state, text } = await refusedWith({ text: "is taken", "": "Try again" });
    expect([isSuccess, state(), text()]).toEqual([
      false,
      { pending: false, issues: { text: "is taken", "": "Try again" } },
      "1",
    ]);
  });

  test("lasts until the next attempt starts", async () => {
    const { action, state } = await refusedWith({ text: "is taken" });
    action.submit();
    expect([state().issues, action.issueOf("text")]).toEqual([{}, undefined]);
  });

  test.each([
    ["the first of a list", { a: ["one", "two"] }, { a: "one" }],
    ["nothing for a key with no message", { a: undefined, b: null, c: [], d: "x" }, { d: "x" }],
    ["a nested name under its top-level key", { "a[0].b": "one", "a.c": "two" }, { a: "one" }],
    ["a field that is itself named with a dot", { "x.y": "one" }, { "x.y": "one" }],
    ["any key as a key", JSON.parse('{"__proto__":"one"}'), JSON.parse('{"__proto__":"one"}')],
  ])("gives %s", async (_, messages, issues) => {
    const { state } = await refusedWith(messages, { "x.y": 1 });
    expect(Object.entries(state().issues)).toEqual(Object.entries(issues));
  });

  test.each([
    ["<b>taken</b>", "<b>taken</b>"],
    [{ type: "b", props: {} }, "b"],
  ])("shows the server's %j as text", async (message, shown) => {
    const content = ({ action }) => action.issues.value.text;
    const { root, text } = await refusedWith({ text: message }, undefined, content);
    expect([text(), root.querySelector("b")]).toEqual([shown, null]);
  });
});

describe("issueOf", () => {
  test.each(SPELLINGS)("finds a server's message for %s in every spelling", async (name) => {
    const { action } = await refusedWith({ [name]: "is taken" });
    expect(SPELLINGS.map(action.issueOf)).toEqual(SPELLINGS.map(() => "is taken"));
    const others = ["", "items", "items[1]", "items[0].name", "items[1].names", "constructor"];
    expect(others.filter(action.issueOf)).toEqual([]);
  });

  test.each([
    [
      "zod",
      z.object({ items: z.array(z.object({ name: z.string().min(2, "short").regex(/x/) })) }),
    ],
    [
      "valibot",
      v.object({ items: v.array(v.object({ name: v.pipe(v.string(), v.minLength(2, "short")) })) }),
    ],
  ])("finds the first message of %s, and issues keeps its top-level keys", async (_, validator) => {
    const { action, state } = await actionApp({ validator });
    await action.submit({ items: [{ name: "xx" }, { name: "" }] });
    expect(SPELLINGS.map(action.issueOf)).toEqual(["short", "short", "short"]);
    expect(state().issues).toEqual({ items: "short" });
  });

  test("finds a key that has a dot in it", async () => {
    const validator = z.object({ hosts: z.record(z.string(), z.string().min(1, "empty")) });
    const { action } = await actionApp({ validator });
    await action.submit({ hosts: { "a.example": "" } });
    expect(action.issueOf("hosts[a.example]")).toBe("empty");
  });

  test("takes a form's indexes from the names of its controls", async () => {
    const validator = z.object({ items: z.array(z.object({ name: z.string().min(1, "empty") })) });
    const { action, send } = await actionApp({ validator }, () => (
      <>
        <input name="items[3][name]" defaultValue="a" />
        <input name="items[7][name]" />
      </>
    ));
    await send();
    expect([1, 3, 7].map((n) => action.issueOf(`items.${n}.name`))).toEqual([
      undefined,
      undefined,
      "empty",
    ]);
  });

  test.each([
    ["several values", "k[]", "b", z.array(z.literal("a", "wrong"))],
    ["an object as JSON", "k", '{"n":1}', z.object({ n: z.number().min(2, "wrong") })],
  ])("finds the message for a part of a control that holds %s", async (_, name, value, k) => {
    const content = () => <input name={name} defaultValue={value} />;
    const { action, send } = await actionApp({ validator: z.object({ k }) }, content);
    await send();
    expect([name, "k", ""].map(action.issueOf)).toEqual(["wrong", "wrong", undefined]);
  });

  test("renders its reader when the issues change, and not when the action runs", async () => {
    const renders = [];
    const { action, runs } = await actionApp({ refresh: [] }, ({ action }) => {
      renders.push(action.issueOf("text"));
    });
    action.submit();
    await runs.answerAll();
    action.submit();
    runs[1].reject(invalid({ text: "is taken" }));
    await flush();
    expect(renders).toEqual([undefined, "is taken"]);
  });
});
