import { navigate, redirect, useAction, useBlocker } from "preact-signpost";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { captureErrors, open, page } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";

const titled = z.object({
  title: z
    .string()
    .min(2)
    .regex(/^[a-z]+$/, "second"),
  n: z.number().optional(),
});

/** A form whose `run` the test answers, with blockers on it, inside it and outside the router. */
async function formApp({ validator = titled, blocks = {} } = {}) {
  const runs = [];
  const seen = { actions: new Set(), loads: 0 };
  const Blocker = ({ name }) => {
    seen[name] = useBlocker(!!blocks[name]);
  };
  function Form({ loaderData }) {
    useBlocker(!!blocks.own);
    const run = (values, args) => runs[runs.push({ ...deferred(), values, args }) - 1].promise;
    const action = useAction({ validator, run });
    seen.actions.add(action);
    return (
      <form onSubmit={action.onSubmit}>
        <input name="title" defaultValue="typed" />
        <Blocker name="inner" />
        form {loaderData}
      </form>
    );
  }
  const loader = async () => ++seen.loads;
  const routes = {
    form: page("/", { loader, renderComponent: Form }),
    done: page("/done", { loader, renderComponent: ({ loaderData }) => `done ${loaderData}` }),
  };
  const app = open(routes, "/", { context: "context", outside: <Blocker name="outer" /> });
  await flush();
  const [action] = seen.actions;
  const state = () => ({
    pending: action.pending.value,
    result: action.result.value,
    error: action.error.value,
    issues: action.issues.value,
  });
  const send = () =>
    action.onSubmit({ target: app.root.querySelector("form"), preventDefault() {} });
  return { ...app, routes, runs, seen, action, state, send };
}
const idle = { pending: false, issues: {} };

test("after a success the router reloads, and pending lasts until the new data shows", async () => {
  const { send, runs, state, text, action, seen } = await formApp();
  const done = send();
  expect([runs[0].values, runs[0].args, state()]).toEqual([
    { title: "typed" },
    { context: "context" },
    { ...idle, pending: true },
  ]);
  let shownWhenDone;
  action.pending.subscribe((pending) => {
    if (!pending) shownWhenDone = text();
  });
  runs[0].resolve("saved");
  expect([await done, shownWhenDone, state()]).toEqual([
    true,
    "form 2",
    { ...idle, result: "saved" },
  ]);
  expect(seen.actions.size).toBe(1);
});

test("after a failure the page and the input stay, until the next try clears the error", async () => {
  const { send, runs, state, text, root } = await formApp();
  const input = root.querySelector("input");
  const done = send();
  runs[0].reject("down");
  expect([await done, state(), text()]).toEqual([false, { ...idle, error: "down" }, "form 1"]);
  expect(root.querySelector("input")).toBe(input);
  send();
  expect(state().error).toBeUndefined();
});

test("invalid values never reach run, and submit converts nothing", async () => {
  const { action, runs, state } = await formApp();
  expect(await action.submit({ title: "A", n: "1" })).toBe(false);
  expect([runs, state()]).toEqual([
    [],
    {
      ...idle,
      issues: { title: expect.stringMatching(/^Too small/), n: expect.stringMatching(/number/) },
    },
  ]);
  action.submit({ title: "ab", n: 1 });
  expect([runs[0].values, state().issues]).toEqual([{ title: "ab", n: 1 }, {}]);
});

test.each([
  [titled.refine(() => false, "whole"), { issues: { "": "whole" } }],
  [
    titled.refine(async () => true),
    { error: expect.objectContaining({ message: expect.stringMatching(/asynchronous/) }) },
  ],
  [v.object({ title: v.pipe(v.number(), v.minValue(5, "least")) }), { issues: { title: "least" } }],
])("a refusal says its real cause", async (validator, expected) => {
  const { send, state, root } = await formApp({ validator });
  if (validator.kind) root.querySelector("input").value = "1";
  expect([await send(), state()]).toEqual([false, { ...idle, ...expected }]);
});

test("while one is pending, onSubmit is ignored, and only the newest submit runs after it", async () => {
  const { action, send, runs, state } = await formApp();
  const all = [
    send(),
    send(),
    action.submit({ title: "older" }),
    action.submit({ title: "newer" }),
  ];
  runs[0].resolve();
  await all[0];
  expect([runs.map(({ values }) => values.title), state().pending]).toEqual([
    ["typed", "newer"],
    true,
  ]);
  runs[1].resolve();
  expect(await Promise.all(all)).toEqual([true, false, false, true]);
});

describe("a thrown redirect", () => {
  test("is a success, followed with fresh data past the component's blockers", async () => {
    const { send, runs, routes, text, state } = await formApp({
      blocks: { own: true, inner: true },
    });
    await routes.done.preload();
    const done = send();
    runs[0].reject(routes.done.redirect());
    expect([await done, text(), state()]).toEqual([true, "done 3", idle]);
    await navigate(-1);
    navigate("/done");
    await flush();
    expect(text()).toBe("form 4");
  });

  test.each([
    ["proceed", "done 2"],
    ["cancel", "form 2"],
  ])("is held by a blocker outside it, and on %s the data is fresh", async (answer, shown) => {
    const { send, runs, seen, text } = await formApp({ blocks: { outer: true } });
    const done = send();
    runs[0].reject(redirect("/done"));
    await flush();
    seen.outer[answer]();
    expect([await done, text()]).toEqual([true, shown]);
  });

  test("that leaves the app is an error", async () => {
    const { send, runs, state } = await formApp();
    const done = send();
    runs[0].reject(redirect("//x.example"));
    expect([await done, state().error.message]).toEqual([
      false,
      expect.stringContaining("outside the app"),
    ]);
  });
});

test.each([
  ["a success reloads", "resolve", 1, true, "done 3", []],
  ["a redirect is dropped", "reject", redirect("/"), true, "done 3", []],
  ["a failure is logged", "reject", new Error("down"), false, "done 2", ["Error: down"]],
])("after unmounting, %s", async (_, how, value, result, shown, logged) => {
  const errors = captureErrors();
  const { send, runs, text } = await formApp();
  const done = send();
  await navigate("/done");
  runs[0][how](value);
  expect([await done, text(), errors()]).toEqual([result, shown, logged]);
});

test("onSubmit anywhere but on a form says what to use", async () => {
  const { action, state } = await formApp();
  const event = { target: document.body, preventDefault: vi.fn() };
  expect([await action.onSubmit(event), state().error.message]).toEqual([
    false,
    expect.stringContaining("submit()"),
  ]);
});
