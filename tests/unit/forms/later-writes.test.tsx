import {
  invalid,
  navigate,
  redirect,
  refresh,
  updateData,
  useAction,
  useBlocker,
} from "preact-signpost";
import { describe, expect, test } from "vitest";
import { actionApp, answerableRuns } from "../../support/action-app.tsx";
import { open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";

const signedOut = () => redirect("/sign-in", { signedOut: true });

/** Notes with an autosave, and with a second action beside it. Their data is the user's name. */
async function notesApp(options) {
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
  Object.assign(app, { note }, open({ note, signIn: page("/sign-in") }, "/notes/1"));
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

  test("does not hold up the writes of another address", async () => {
    const app = await notesApp();
    app.save.submit("one");
    await navigate("/notes/2");
    app.save.submit("two");
    expect(app.runs.values()).toEqual(["one", "two"]);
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
