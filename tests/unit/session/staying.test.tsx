import { redirect, updateData, useAction, useBlocker } from "preact-signpost";
import { describe, expect, test } from "vitest";
import { answerableRuns } from "../../support/action-app.tsx";
import { captureErrors, open, page, thrower } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";

const signedOut = () => redirect("/sign-in", { signedOut: true });

/** An editor that blocks, with an entry before it and a write that is running, and a widget. */
async function editorApp() {
  captureErrors();
  const app = { runs: answerableRuns(), load: () => "editor" };
  const signIn = page("/sign-in");
  const out = page("/out", { guard: thrower(signedOut()) });
  const widget = open({ start: page("/"), out, signIn }, "/", { embedded: true });
  const editor = page("/editor", {
    loader: async () => app.load(),
    renderComponent({ loaderData }) {
      app.save = useAction({ run: app.runs.run });
      app.held = useBlocker(true);
      return loaderData;
    },
  });
  Object.assign(app, { editor }, open({ home: page("/"), editor, signIn }));
  await app.router.navigate("/editor");
  app.saved = app.save.submit();
  app.signOut = async (load) => {
    app.load = load;
    await widget.router.navigate("/out");
    await flush();
  };
  return app;
}

describe.each([
  ["redirects", thrower(signedOut())],
  ["fails", thrower(new Error("401"))],
])("after a sign-out elsewhere, a blocker keeps a page whose loader %s", (_, load) => {
  test("when Back is pressed, and undone", async () => {
    const app = await editorApp();
    await app.signOut(load);
    app.held?.cancel();
    app.router.navigate(-1);
    await flush();
    expect([app.text(), app.address()]).toEqual(["editor", "/editor"]);
    app.held.proceed();
    await flush();
    expect(app.text()).toMatch(/^\/(sign-in)?$/);
  });

  test("when an earlier write succeeds", async () => {
    const app = await editorApp();
    await app.signOut(load);
    await app.runs.answerAll();
    expect([await app.saved, app.text()]).toEqual([true, "editor"]);
  });

  test("when an earlier write succeeds while that loader runs", async () => {
    const app = await editorApp();
    const answer = answerableRuns();
    await app.signOut(() => answer.run().then(load));
    await app.runs.answerAll();
    await answer.answerAll();
    expect([await app.saved, app.text()]).toEqual([true, "editor"]);
  });

  test.each([
    ["updateData is called, as by an autosave,", (app) => updateData(app.editor, (data) => data)],
    ["a newer write succeeds", (app) => app.save.submit() && app.runs[1].resolve()],
  ])("when %s while that loader runs", async (_, interrupt) => {
    const app = await editorApp();
    const answer = answerableRuns();
    await app.runs.answerAll();
    await app.signOut(() => answer.run().then(load));
    interrupt(app);
    await flush();
    await answer.answerAll();
    expect([app.text(), app.address()]).toEqual(["editor", "/editor"]);
  });
});
