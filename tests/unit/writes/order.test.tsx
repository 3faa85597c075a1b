import { navigate, useAction } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { answerableRuns } from "../../support/action-app.tsx";
import { open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";
import { notesApp } from "../../support/notes-app.tsx";

describe("a page that is left while it saves", () => {
  test("sends nothing newer, when the user returns, before its earlier writes", async () => {
    const app = await notesApp();
    app.save.submit("v1");
    app.save.submit("v2");
    await navigate("/notes/2");
    await navigate("/notes/1");
    const sent = app.save.submit("v3");
    await flush();
    expect([app.runs.values(), app.save.pending.value]).toEqual([["v1"], true]);
    await app.runs.answerAll();
    expect([await sent, app.runs.values()]).toEqual([true, ["v1", "v2", "v3"]]);
  });

  test("keeps that order if only the query differs", async () => {
    const app = await notesApp();
    app.save.submit("v1");
    await navigate("/notes/2");
    await navigate("/notes/1?utm=mail");
    app.save.submit("v2");
    await flush();
    expect(app.runs.values()).toEqual(["v1"]);
    await app.runs.answerAll();
    expect(app.runs.values()).toEqual(["v1", "v2"]);
  });

  test("holds up another query for 10 s at most, as that may be another record", async () => {
    const app = await notesApp();
    app.save.submit("a");
    await navigate("/notes/2");
    await navigate("/notes/1?id=b");
    vi.useFakeTimers();
    app.save.submit("b");
    await vi.advanceTimersByTimeAsync(10_000);
    expect(app.runs.values()).toEqual(["a", "b"]);
  });

  test("does not hold up an action in another route's renderComponent", async () => {
    const runs = answerableRuns();
    let save;
    function renderComponent() {
      save = useAction(runs);
    }
    open({
      a: page("/", { renderComponent }),
      b: page("/b", { renderComponent: () => renderComponent() }),
    });
    save.submit("a1");
    save.submit("a2");
    await navigate("/b");
    save.submit("b");
    expect(runs.values()).toEqual(["a1", "b"]);
  });

  test("lets no newer write pass one that is not sent yet, at any address", async () => {
    const app = await notesApp();
    app.save.submit("on");
    app.save.submit("off");
    await navigate("/notes/2");
    app.save.submit("on again");
    await app.runs.answerAll();
    expect(app.runs.values()).toEqual(["on", "off", "on again"]);
  });

  test("does not hold up the writes of another address", async () => {
    const app = await notesApp();
    app.save.submit("one");
    await navigate("/notes/2");
    app.save.submit("two");
    expect(app.runs.values()).toEqual(["one", "two"]);
  });
});
