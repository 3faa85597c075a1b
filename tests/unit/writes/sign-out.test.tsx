import { navigate, refresh, updateData, useAction } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { answerableRuns } from "../../support/action-app.tsx";
import { makeRouter, open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";
import { notesApp, signedOut } from "../../support/notes-app.tsx";

describe.each([
  ["another action", (app) => app.other.submit(() => Promise.reject(signedOut()))],
  ["a refresh", () => refresh()],
  ["a loader", () => navigate("/notes/2")],
])("after %s has signed the user out, and another has signed in", (_, expire) => {
  async function changeUser(app) {
    app.user = undefined;
    await expire(app);
    await flush();
    app.user = "bob";
    await navigate("/notes/1");
  }

  test.each([{}, { queue: true }])("with %j, what was waiting is not sent", async (options) => {
    const app = await notesApp(options);
    const sent = [app.save.submit("v1"), app.save.submit("v2")];
    await changeUser(app);
    const next = app.save.submit("bob's");
    await app.runs.answerAll();
    expect(await Promise.all([...sent, next])).toEqual([true, false, true]);
    expect(app.runs.values()).toEqual(["v1", "bob's"]);
  });

  test("a late 401 does not sign the next user out", async () => {
    const app = await notesApp();
    const sent = app.save.submit("v1");
    await changeUser(app);
    app.runs[0].reject(signedOut());
    expect([await sent, app.address()]).toEqual([false, "/notes/1"]);
  });

  test("what a late success has put into the data does not stay", async () => {
    const app = await notesApp();
    const sent = app.save.submit("v1");
    await changeUser(app);
    updateData(app.note, () => "ann's text");
    await app.runs.answerAll();
    expect([await sent, app.text()]).toEqual([true, "bob"]);
  });
});

describe("a sign-in, while a write of the last user's still runs,", () => {
  async function signInApp() {
    const runs = answerableRuns();
    const app = { runs, signIns: 0 };
    function Note() {
      app.save = useAction({ run: runs.run, refresh: [] });
      app.signOut = useAction({ run: () => Promise.reject(signedOut()) });
    }
    function SignIn() {
      app.signIn = useAction({ run: () => app.signIns++ });
    }
    open({
      note: page("/", { renderComponent: () => <Note /> }),
      signIn: page("/sign-in", { renderComponent: () => <SignIn /> }),
    });
    app.save.submit("ann's");
    await app.signOut.submit();
    await flush();
    return app;
  }

  test("waits for it, so that its answer cannot reach the next user's page", async () => {
    const app = await signInApp();
    const sent = app.signIn.submit();
    await flush();
    expect([app.signIns, app.signIn.pending.value]).toEqual([0, true]);
    await app.runs.answerAll();
    expect([await sent, app.signIns]).toEqual([true, 1]);
  });

  test("gives up on it after 10 s", async () => {
    const app = await signInApp();
    vi.useFakeTimers();
    app.signIn.submit();
    await vi.advanceTimersByTimeAsync(9_900);
    expect(app.signIns).toBe(0);
    await vi.advanceTimersByTimeAsync(100);
    expect(app.signIns).toBe(1);
    app.signIn.submit();
    expect(app.signIns).toBe(2);
  });
});

test("a sign-out in the first load is noted for earlier documents", async () => {
  localStorage.clear();
  const guard = () => Promise.reject(signedOut());
  await makeRouter({ home: page("/", { guard }), signIn: page("/sign-in") }).router.load();
  expect(localStorage.getItem("preact-signpost:signed-out:1")).toMatch(/^\w+$/);
});

test("a late success loads nothing for a user who was signed out and has stayed", async () => {
  const app = await notesApp();
  const sent = app.save.submit("v1");
  [app.user, app.isDirty] = [undefined, true];
  await refresh();
  await flush();
  app.held.cancel();
  await app.runs.answerAll();
  expect([await sent, app.address()]).toEqual([true, "/notes/1"]);
});
