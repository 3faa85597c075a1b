import { signal } from "@preact/signals";
import { createMemoryHistory, navigate, redirect, useAction } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { answerableRuns } from "../../support/action-app.tsx";
import { open, page, thrower } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";
import { notesApp, signedOut } from "../../support/notes-app.tsx";

describe("an external redirect", () => {
  async function payingApp() {
    const leave = vi.fn();
    const history = { ...createMemoryHistory("/notes/1"), leave };
    const app = await notesApp({ queue: true }, { history });
    const pay = () =>
      app.other.submit(() => Promise.reject(redirect("https://pay.example/", { external: true })));
    return Object.assign(app, { leave, pay });
  }

  test("waits for the writes that leaving would lose", async () => {
    const app = await payingApp();
    for (const text of ["v1", "v2", "v3"]) app.save.submit(text);
    await navigate("/notes/2");
    vi.useFakeTimers();
    const paid = app.pay();
    // It first waits for the unsent writes of the page before.
    await vi.advanceTimersByTimeAsync(10_000);
    expect([await paid, app.other.pending.value]).toEqual([true, true]);
    await flush();
    expect(app.leave).not.toHaveBeenCalled();
    await app.runs.answerAll();
    expect(app.runs.values()).toEqual(["v1", "v2", "v3"]);
    expect(app.leave).toHaveBeenCalledExactlyOnceWith("https://pay.example/", false);
  });

  test("waits for those that are made meanwhile too", async () => {
    const app = await payingApp();
    app.save.submit("v1");
    await app.pay();
    app.save.submit("v2");
    app.runs[0].resolve();
    await flush();
    expect(app.leave).not.toHaveBeenCalled();
    await app.runs.answerAll();
    expect(app.leave).toHaveBeenCalledOnce();
  });

  test.each([
    ["the user is signed out", ({ runs }) => runs[0].reject(signedOut()), []],
    ["the user leaves the page", () => navigate("/notes/2"), []],
    [
      "a newer one comes",
      ({ runs }) => runs[0].reject(redirect("https://new.example/", { external: true })),
      [["https://new.example/", false]],
    ],
  ])("is dropped if %s while it waits", async (_, meanwhile, departures) => {
    const app = await payingApp();
    app.save.submit("v1");
    await app.pay();
    await meanwhile(app);
    await app.runs.answerAll();
    expect(app.leave.mock.calls).toEqual(departures);
  });

  test("is followed although its form has given way to a message", async () => {
    const [runs, leave, isPaid] = [answerableRuns(), vi.fn(), signal(false)];
    const actions = {};
    function Form() {
      actions.save = useAction(runs);
      actions.pay = useAction({
        run: thrower(redirect("https://pay.example/", { external: true })),
      });
    }
    const home = page("/", { renderComponent: () => (isPaid.value ? "Thank you" : <Form />) });
    open({ home }, "/", { history: { ...createMemoryHistory("/"), leave } });
    actions.save.submit();
    isPaid.value = await actions.pay.submit();
    await flush();
    await runs.answerAll();
    expect(leave).toHaveBeenCalledOnce();
  });

  test("gives up on them after 10 s", async () => {
    const app = await payingApp();
    app.save.submit("v1");
    vi.useFakeTimers();
    await app.pay();
    await vi.advanceTimersByTimeAsync(9_900);
    expect(app.leave).not.toHaveBeenCalled();
    await vi.advanceTimersByTimeAsync(100);
    expect(app.leave).toHaveBeenCalledOnce();
  });
});
