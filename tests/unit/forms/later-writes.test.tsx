import { signal } from "@preact/signals";
import {
  createMemoryHistory,
  invalid,
  navigate,
  redirect,
  refresh,
  updateData,
  useAction,
  useBlocker,
} from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { actionApp, answerableRuns } from "../../support/action-app.tsx";
import { captureErrors, makeRouter, open, page, thrower } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";

const signedOut = () => redirect("/sign-in", { signedOut: true });

/** Notes with an autosave, and with a second action beside it. Their data is the user's name. */
async function notesApp(options, routerOptions) {
  const runs = answerableRuns();
  const app = { runs, user: "ann" };
  const note = page("/notes/[id]", {
    loader() {
      if (!app.user) throw signedOut();
      return app.user;
    },
    renderComponent({ loaderData }) {
      app.save = useAction({ run: runs.run, refresh: [], ...options });
      app.other = useAction({ run: (write) => write(), refresh: [] });
      app.held = useBlocker(() => !!app.isDirty);
      return loaderData;
    },
  });
  Object.assign(app, { note }, open({ note, signIn: page("/sign-in") }, "/notes/1", routerOptions));
  await flush();
  return app;
}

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
    expect([await app.pay(), app.other.pending.value]).toEqual([true, true]);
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

describe("a redirect that replaces, while Back is still loading,", () => {
  async function redirectedApp(thrown) {
    const [loads, runs, leave] = [answerableRuns(), answerableRuns(), vi.fn()];
    let remove;
    function Record() {
      remove = useAction(runs);
    }
    const routes = {
      slow: page("/slow", { loader: loads.run }),
      list: page("/list"),
      record: page("/record", { renderComponent: () => <Record /> }),
    };
    const app = open(routes, "/slow", { history: { ...createMemoryHistory("/slow"), leave } });
    await loads.answerAll();
    await navigate("/record");
    remove.submit();
    navigate(-1);
    await flush();
    runs[0].reject(thrown);
    await flush();
    return { ...app, loads, leave };
  }

  test.each([false, true])("leaves that entry alone (signedOut: %s)", async (signedOut) => {
    const { address, loads } = await redirectedApp(redirect("/list", { replace: true, signedOut }));
    expect(address()).toBe("/list");
    navigate(-1);
    await loads.answerAll();
    expect(address()).toBe("/slow");
  });

  test.each([false, true])("also if it is external (signedOut: %s)", async (signedOut) => {
    const href = "https://other.example/";
    const { leave } = await redirectedApp(
      redirect(href, { external: true, replace: true, signedOut }),
    );
    expect(leave.mock.calls).toEqual([[href, false]]);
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

describe("a refusal is logged if nobody can see it", () => {
  const refuse = async (app, meanwhile) => {
    const errors = captureErrors();
    app.save.submit("v1");
    await meanwhile();
    app.runs[0].reject(invalid({ qty: "Only 9 in stock" }));
    await flush();
    return errors;
  };
  const logged = [expect.stringMatching(/refused.*qty: Only 9 in stock/)];

  test("after its page was left", async () => {
    expect((await refuse(await notesApp(), () => navigate("/notes/2")))()).toEqual(logged);
  });

  test("in a queue, where the next submission clears it", async () => {
    const app = await notesApp({ queue: true });
    expect((await refuse(app, () => void app.save.submit("v2")))()).toEqual(logged);
  });

  test("and not otherwise", async () => {
    expect((await refuse(await notesApp(), flush))()).toEqual([]);
  });
});

describe("invalid, given what a server sends", () => {
  async function refusedApp(errors) {
    const app = await actionApp({
      async run() {
        throw invalid(errors);
      },
    });
    return { ...app, isSaved: await app.action.submit() };
  }

  test.each([
    [{ address: { zip: ["is unknown", "and short"] } }, "address.zip"],
    [{ lines: [{}, { name: "is unknown" }] }, "lines[1].name"],
    [{ "lines[1]": { name: "is unknown" } }, "lines.1.name"],
  ])("finds the message in %j", async (errors, name) => {
    const { action } = await refusedApp(errors);
    expect([action.issueOf(name), action.error.value]).toEqual(["is unknown", undefined]);
  });

  test.each([[undefined], [null], ["no"], [{}], [{ email: [] }]])(
    "fails in plain sight if %j has no message",
    async (errors) => {
      const { isSaved, state } = await refusedApp(errors);
      expect([isSaved, state().pending]).toEqual([false, false]);
      expect(state().error.message).toMatch(/^invalid\(\) was given no message/);
    },
  );
});
