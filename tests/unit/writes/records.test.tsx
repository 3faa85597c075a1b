import { signal } from "@preact/signals";
import { createModal, navigate, redirect, useAction, useBlocker } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { answerableRuns } from "../../support/action-app.tsx";
import { open, page, thrower } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";

/** A list whose rows each have an action. `rows` maps the name of each to its options. */
async function rowsApp(initial) {
  const runs = answerableRuns();
  const rows = signal(initial);
  const actions = {};
  function Row({ name, options }) {
    actions[name] = useAction({ run: runs.run, refresh: [], ...options });
  }
  const renderComponent = () =>
    Object.entries(rows.value).map(([name, options]) => (
      <Row key={name} name={name} options={options} />
    ));
  open({ list: page("/[id?]", { renderComponent, remount: false }) });
  await flush();
  async function show(next) {
    rows.value = next;
    await flush();
  }
  return { runs, actions, show };
}

describe("a waiting call", () => {
  test.each([
    ["query", (id) => navigate(`/?id=${id}`)],
    ["path, under remount: false", (id) => navigate(`/${id}`)],
    ["key", (id, app) => app.show({ a: { key: id } })],
  ])("is replaced only by one with its %s, which goes to the end", async (_, choose) => {
    const app = await rowsApp({ a: {} });
    const sent = [];
    for (const [id, text] of [
      [0, "h"],
      [0, "he"],
      [1, "x"],
      [1, "xy"],
      [0, "hello"],
    ]) {
      await choose(id, app);
      sent.push(app.actions.a.submit(text));
    }
    expect(app.runs.values()).toEqual(["h"]);
    await app.runs.answerAll();
    expect(app.runs.values()).toEqual(["h", "xy", "hello"]);
    expect(await Promise.all(sent)).toEqual([true, false, false, true, true]);
  });

  test("is not replaced by one for the query that is still loading", async () => {
    const runs = answerableRuns();
    let save;
    let answer;
    const notes = page("/", {
      searchParamsValidator: z.object({ id: z.number().optional() }),
      loader: () => answer?.promise,
      renderComponent() {
        save = useAction({ run: runs.run, refresh: [] });
      },
    });
    open({ notes });
    await flush();
    for (const text of ["h", "hello"]) save.submit(text);
    answer = deferred();
    notes.setQueryParams({ id: 2 });
    save.submit("x");
    answer.resolve();
    await flush();
    await runs.answerAll();
    expect(runs.values()).toEqual(["h", "hello", "x"]);
  });

  test.each([
    ["is replaced from another address by one with its key", { key: 1 }, "/?tab=2", ["1", "3"]],
    ["is replaced under another hash", {}, "/#part", ["1", "3"]],
    ["is never replaced under queue", { key: 1, queue: true }, "/", ["1", "2", "3"]],
  ])("%s", async (_, options, address, expected) => {
    const { actions, runs } = await rowsApp({ a: options });
    actions.a.submit("1");
    actions.a.submit("2");
    await navigate(address);
    actions.a.submit("3");
    await runs.answerAll();
    expect(runs.values()).toEqual(expected);
  });

  test.each([
    ["is logged if it is for another record", 2, 1],
    ["is not logged if it is for the same record", 1, 0],
  ])("clears a failure, which %s", async (_, key, times) => {
    const logged = vi.spyOn(console, "error").mockImplementation(() => {});
    const { actions, runs, show } = await rowsApp({ a: { key: 1 } });
    actions.a.error.value;
    const first = actions.a.submit("first");
    await show({ a: { key } });
    actions.a.submit("second");
    runs[0].reject(new Error("down"));
    expect(await first).toBe(false);
    expect(logged).toHaveBeenCalledTimes(times);
  });
});

describe("across actions", () => {
  test.each([
    [7, 7],
    [0, "0"],
    ["", ""],
  ])("keys %j and %j run in order, with no timeout", async (a, b) => {
    const { actions, runs } = await rowsApp({ a: { key: a }, b: { key: b } });
    vi.useFakeTimers();
    actions.a.submit("a1");
    actions.b.submit("b1");
    actions.a.submit("a2");
    await vi.advanceTimersByTimeAsync(60_000);
    vi.useRealTimers();
    expect([runs.values(), actions.b.pending.value]).toEqual([["a1"], true]);
    runs[0].reject(new Error("down"));
    await flush();
    expect(runs.values()).toEqual(["a1", "b1"]);
    await runs.answerAll();
    expect(runs.values()).toEqual(["a1", "b1", "a2"]);
  });

  test("a call that is replaced gives up its place among the others", async () => {
    const { actions, runs } = await rowsApp({ a: { key: 1 }, b: { key: 1 } });
    for (const text of ["a1", "a2", "b1", "a3"]) actions[text[0]].submit(text);
    await runs.answerAll();
    expect(runs.values()).toEqual(["a1", "b1", "a3"]);
  });

  test.each([
    ["with another key does not wait", { key: 1 }, { key: 2 }, ["a1", "b"]],
    ["with the same key waits", { key: 1 }, { key: 1 }, ["a1"]],
    ["with no key waits", {}, {}, ["a1"]],
    ["with a key waits for one with none", {}, { key: 1 }, ["a1"]],
  ])("a component that takes another's place %s", async (_, a, b, expected) => {
    const { actions, runs, show } = await rowsApp({ a });
    actions.a.submit("a1");
    actions.a.submit("a2");
    await show({ b });
    actions.b.submit("b");
    expect(runs.values()).toEqual(expected);
  });

  test.each(["before", "after"])(
    "a row does not wait for a removed one that mounted %s it",
    async (when) => {
      const { actions, runs, show } = await rowsApp(when === "before" ? { a: {} } : { b: {} });
      await show({ a: {}, b: {} });
      actions.a.submit("a");
      await show({ b: {} });
      actions.b.submit("b");
      expect(runs.values()).toEqual(["a", "b"]);
    },
  );

  test("a modal that is opened as a page waits for its own earlier write", async () => {
    const runs = answerableRuns();
    let save;
    function Editor() {
      save = useAction({ run: runs.run, refresh: [] });
    }
    const note = page("/note", { modal: createModal(), renderComponent: () => <Editor /> });
    open({ note, home: page("/") });
    await navigate("/note");
    save.submit("h");
    await navigate("/note", { modal: false });
    save.submit("hello");
    expect(runs.values()).toEqual(["h"]);
  });

  test("a save does not wait for the redirect that its blocker holds", async () => {
    const runs = answerableRuns();
    const app = {};
    function Editor() {
      app.save = useAction({ key: 1, run: runs.run, refresh: [] });
      app.held = useBlocker(true);
    }
    function Publish() {
      app.publish = useAction({ key: 1, run: thrower(redirect("/done")) });
    }
    const note = page("/", { renderComponent: () => [<Editor key="a" />, <Publish key="b" />] });
    open({ note, done: page("/done") });
    await flush();
    app.publish.submit();
    app.save.submit("late edit");
    await flush();
    expect([app.held.to.pathname, runs.values()]).toEqual(["/done", ["late edit"]]);
  });

  test("the next user waits 10 s at most for a write with the same key", async () => {
    const run = thrower(redirect("/sign-in", { signedOut: true }));
    const { actions, runs } = await rowsApp({ a: { key: 1 }, b: { key: 1 }, out: { run } });
    actions.a.submit("Ann's");
    await actions.out.submit();
    await navigate("/");
    vi.useFakeTimers();
    actions.b.submit("Bob's");
    expect(runs.values()).toEqual(["Ann's"]);
    await vi.advanceTimersByTimeAsync(10_000);
    expect(runs.values()).toEqual(["Ann's", "Bob's"]);
  });
});

test("a key that is no text or number fails the submission", async () => {
  const { actions, runs } = await rowsApp({ a: { key: { id: 1 } } });
  expect([await actions.a.submit("a"), runs.length]).toEqual([false, 0]);
  expect(actions.a.error.value.message).toMatch(/key must be a string or a number/);
});
