import { effect } from "@preact/signals";
import { invalid, navigate, redirect, useAction } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { actionApp } from "../../support/action-app.tsx";
import { captureErrors, open, page } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";

const validator = z.object({ text: z.string().trim().min(1) });

describe("a submission that waits", () => {
  test("keeps the run and the validator that it was made with", async () => {
    const written = [];
    const first = deferred();
    let save;
    const editor = page("/", {
      searchParamsValidator: z.object({ id: z.string() }),
      renderComponent({ queryParams: { id } }) {
        save = useAction({
          validator: z.object({ text: z.string().startsWith(id) }),
          run: ({ text }) => written.push([id, text]) && first.promise,
        });
      },
    });
    open({ editor }, "/?id=a");
    const both = [save.submit({ text: "a1" }), save.submit({ text: "a2" })];
    await navigate("/?id=b");
    first.resolve();
    expect(await Promise.all(both)).toEqual([true, true]);
    await save.submit({ text: "b1" });
    expect(written.map(String)).toEqual(["a,a1", "a,a2", "b,b1"]);
  });

  test("keeps its values, though the object or the form changes", async () => {
    const { action, runs, send, control } = await actionApp({ validator, queue: true });
    const draft = { text: "object" };
    action.submit({ text: "first" });
    action.submit(draft);
    const last = send();
    draft.text = control("text").value = "later";
    await runs.answerAll();
    await last;
    expect(runs.values()).toEqual([{ text: "first" }, { text: "object" }, { text: "typed" }]);
  });
});

describe("values", () => {
  test("are the valid values of the newest submission that runs or waits", async () => {
    const { action, runs } = await actionApp({ validator });
    const seen = [];
    action.values.subscribe((values) => seen.push(values?.text));
    for (const text of [" a ", "b", "c"]) action.submit({ text });
    await runs.answerAll();
    expect(seen).toEqual([undefined, "a", "b", "c", undefined]);
  });

  test("are never those that the validator refused", async () => {
    const { action, runs, state } = await actionApp({ validator });
    await action.submit({ text: "" });
    expect(state().values).toBeUndefined();
    action.submit({ text: "a" });
    const refused = action.submit({ text: "" });
    expect(state().values).toEqual({ text: "a" });
    await runs.answerAll();
    expect([await refused, state()]).toEqual([
      false,
      { pending: false, issues: { text: expect.any(String) } },
    ]);
  });

  test.each([
    ["the new data", "resolve", undefined, ["1 -", "1 a", "2 -"]],
    ["the error", "reject", "down", ["1 -", "1 a", "1 - down"]],
    ["the issues", "reject", invalid({ text: "taken" }), ["1 -", "1 a", "1 - taken"]],
  ])("clear in the render that shows %s", async (_, how, answer, expected) => {
    const renders = [];
    const { action, runs } = await actionApp({ validator }, ({ action, loaderData }) => {
      const problem = action.error.value ?? action.issueOf("text") ?? "";
      renders.push(`${loaderData} ${action.values.value?.text ?? "-"} ${problem}`.trim());
    });
    const done = action.submit({ text: "a" });
    await flush();
    runs[0][how](answer);
    await done;
    await flush();
    expect(renders).toEqual(expected);
  });
});

describe("queue", () => {
  test("runs every submission, one at a time and in order, past a failure", async () => {
    const errors = captureErrors();
    const { action, runs, send } = await actionApp({ validator, queue: true });
    const pendings = [];
    action.pending.subscribe((pending) => pendings.push(pending));
    const all = [send(), action.submit({ text: "b" }), action.submit({ text: "" }), send()];
    expect(runs).toHaveLength(1);
    runs[0].reject(new Error("down"));
    await runs.answerAll();
    expect(await Promise.all(all)).toEqual([false, true, false, true]);
    expect(runs.values().map(({ text }) => text)).toEqual(["typed", "b", "typed"]);
    expect(pendings).toEqual([false, true, false]);
    // The next submission cleared it at once.
    expect(errors()).toEqual(["Error: down", expect.stringContaining("refused. text: Too small")]);
  });

  test("keeps the order when an effect submits as one ends", async () => {
    captureErrors();
    const { action, runs } = await actionApp({ queue: true });
    effect(() => void (action.error.value && action.submit("retry")));
    action.submit("a");
    action.submit("b");
    runs[0].reject("down");
    await runs.answerAll();
    expect(runs.values()).toEqual(["a", "b", "retry"]);
  });
});

describe("with no validator", () => {
  test("submit hands over its argument as it is, and onSubmit nothing", async () => {
    const { action, runs, send, state } = await actionApp({ queue: true });
    const file = new Blob();
    action.submit();
    send();
    action.submit(file);
    expect(state().values).toBe(file);
    await runs.answerAll();
    expect(runs.values().slice(0, 2)).toEqual([undefined, undefined]);
    expect(runs[2].values).toBe(file);
  });
});

test("an effect that submits does not subscribe to the action, or to what run reads", async () => {
  const { action, runs } = await actionApp({ validator });
  effect(() => void action.submit({ text: "a" }));
  await runs.answerAll();
  expect(runs).toHaveLength(1);
});

test.each(["result", "pending", "values"])(
  "an effect on %s that throws is logged, and the write is still a success",
  async (name) => {
    const errors = captureErrors();
    const { action, runs, state, text } = await actionApp({ validator });
    effect(() => {
      if (action[name].value) throw new Error("effect");
    });
    const done = action.submit({ text: "a" });
    runs[0].resolve("saved");
    expect([await done, state(), text(), errors()]).toEqual([
      true,
      { pending: false, issues: {}, result: "saved" },
      "2",
      ["Error: effect"],
    ]);
  },
);

test("an effect on error that throws does not make the submission reject, or stop the next", async () => {
  const errors = captureErrors();
  const { action, runs } = await actionApp({});
  effect(() => {
    if (action.error.value) throw new Error("effect");
  });
  const both = [action.submit(1), action.submit(2)];
  runs[0].reject("down");
  await runs.answerAll();
  expect([await Promise.all(both), errors()]).toEqual([[false, true], ["Error: effect"]]);
});

describe("an external redirect", () => {
  const away = redirect("https://pay.example/", { external: true });

  test("resolves true at once, and the action stays pending for 10 s", async () => {
    const { send, runs, state, leave } = await actionApp({ validator });
    vi.useFakeTimers();
    const done = send();
    runs[0].reject(away);
    expect([await done, leave.mock.calls]).toEqual([true, [["https://pay.example/", false]]]);
    await vi.advanceTimersByTimeAsync(9_999);
    expect(state()).toEqual({ pending: true, issues: {}, values: { text: "typed" } });
    await vi.advanceTimersByTimeAsync(1);
    expect(state()).toEqual({ pending: false, issues: {} });
  });

  test.each([false, true])("refuses what waits and what follows, with queue: %s", async (queue) => {
    const { action, send, runs } = await actionApp({ validator, queue });
    vi.useFakeTimers();
    const all = [send(), send(), action.submit({ text: "waits" })];
    runs[0].reject(away);
    await flush();
    all.push(send(), action.submit({ text: "follows" }));
    await vi.advanceTimersByTimeAsync(20_000);
    expect([await Promise.all(all), runs.length]).toEqual([[true, false, false, false, false], 1]);
  });
});

test.each([
  ["the document", document],
  ["the window", window],
  ["nothing", null],
])("onSubmit for an event on %s resolves false, and says what to use", async (_, target) => {
  const { action, state } = await actionApp({ validator });
  expect([await action.onSubmit({ target, preventDefault() {} }), state().error.message]).toEqual([
    false,
    expect.stringContaining("submit()"),
  ]);
});
