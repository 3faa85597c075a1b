import { signal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import { createCache, navigate, redirect, refresh, useAction, useBlocker } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { answerableRuns } from "../../support/action-app.tsx";
import { captureErrors, makeRouter, open, page, thrower } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";

const signedOut = () => redirect("/sign-in", { signedOut: true });

/** An editor with a queue of writes, and a sign-in page that loads when the test says so. */
async function editorApp() {
  const app = { runs: answerableRuns(), signInLoads: answerableRuns(), user: "ann" };
  const editor = page("/", {
    loader: () => app.user ?? Promise.reject(signedOut()),
    renderComponent({ loaderData }) {
      app.save = useAction({ run: app.runs.run, refresh: [], queue: true });
      app.held = useBlocker(() => !!app.isDirty);
      return loaderData;
    },
  });
  const signIn = page("/sign-in", { loader: app.signInLoads.run });
  Object.assign(app, open({ editor, signIn }));
  app.expire = async () => {
    app.user = undefined;
    refresh();
    await flush();
  };
  await flush();
  return app;
}

describe("a write from a page that was shown before a sign-out", () => {
  test("does not start after that page has gone", async () => {
    const app = await editorApp();
    await app.expire();
    vi.spyOn(console, "error").mockImplementation(() => {});
    const sent = [app.save.submit("first"), app.save.submit("second")];
    await app.signInLoads.answerAll();
    app.user = "bob";
    await navigate("/");
    await app.runs.answerAll();
    expect([await Promise.all(sent), app.runs.values()]).toEqual([[true, false], ["first"]]);
  });

  test("does not start after that page has loaded again, and says so", async () => {
    const app = await editorApp();
    app.isDirty = true;
    await app.expire();
    app.held.cancel();
    app.save.submit("first");
    app.save.submit("second");
    app.user = "bob";
    await app.router.reload();
    await app.runs.answerAll();
    expect(app.runs.values()).toEqual(["first"]);
    expect(app.save.error.value.message).toMatch(/not sent.*signed out/);
  });

  test("does not start after a refresh has brought the next user's data, though later ones do", async () => {
    const app = await editorApp();
    app.isDirty = true;
    await app.expire();
    app.held.cancel();
    app.user = "bob";
    for (const texts of [
      ["first", "second"],
      ["third", "fourth"],
    ]) {
      for (const text of texts) app.save.submit(text);
      await refresh();
      await app.runs.answerAll();
    }
    expect([app.text(), app.runs.values()]).toEqual(["bob", ["first", "third", "fourth"]]);
  });

  test("does not start if it is made after that page has gone, by a loop or a timer", async () => {
    captureErrors();
    const app = await editorApp();
    const { submit } = app.save;
    const sent = submit("first").then(() => submit("second"));
    await app.expire();
    await app.signInLoads.answerAll();
    app.user = "bob";
    await navigate("/");
    await app.runs.answerAll();
    expect([await sent, app.runs.values()]).toEqual([false, ["first"]]);
  });

  test("does not start if it is made as that page unmounts", async () => {
    captureErrors();
    const runs = answerableRuns();
    let signOut;
    function Editor() {
      const save = useAction({ run: runs.run, refresh: [] });
      signOut = useAction({ run: thrower(signedOut()) });
      useLayoutEffect(() => () => void save.submit("Ann's draft"), []);
    }
    open({ editor: page("/", { renderComponent: () => <Editor /> }), signIn: page("/sign-in") });
    await signOut.submit();
    await flush();
    expect(runs.values()).toEqual([]);
  });

  test("that is dropped for a newer one is not lost in silence", async () => {
    const errors = captureErrors();
    const app = await editorApp();
    app.save.submit("runs");
    app.save.submit("waits");
    app.isDirty = true;
    await app.expire();
    app.held.cancel();
    app.save.submit("newer");
    await app.runs.answerAll();
    expect(app.runs.values()).toEqual(["runs", "newer"]);
    expect(errors()).toEqual([expect.stringMatching(/not sent.*signed out/)]);
  });

  test("is sent by a part that closes while the user stays on it", async () => {
    captureErrors();
    const runs = answerableRuns();
    const isEditing = signal(true);
    const app = {};
    function Cell() {
      const save = useAction({ run: runs.run, refresh: [] });
      useLayoutEffect(() => () => void save.submit("draft"), []);
    }
    function Editor() {
      app.expire = useAction({ run: thrower(signedOut()) });
      app.held = useBlocker(() => true);
      return isEditing.value && <Cell />;
    }
    open({ editor: page("/", { renderComponent: () => <Editor /> }), signIn: page("/sign-in") });
    app.expire.submit();
    await flush();
    app.held.cancel();
    await flush();
    isEditing.value = false;
    await flush();
    expect(runs.values()).toEqual(["draft"]);
  });

  test("is sent while the user stays on it", async () => {
    const app = await editorApp();
    app.isDirty = true;
    await app.expire();
    app.held.cancel();
    app.save.submit("first");
    app.save.submit("second");
    await app.runs.answerAll();
    expect(app.runs.values()).toEqual(["first", "second"]);
  });
});

test.each(["the page", "a part that stays mounted"])(
  "the next user waits at most 10 s for a write that hangs, in a form of %s",
  async (place) => {
    const runs = answerableRuns();
    const actions = {};
    function Form() {
      actions.save = useAction({ run: runs.run, refresh: [] });
      actions.signOut = useAction({ run: thrower(signedOut()) });
      return <form onSubmit={actions.save.onSubmit} />;
    }
    const isInPage = place === "the page";
    const home = page("/", { renderComponent: () => isInPage && <Form /> });
    const app = open({ home, signIn: page("/sign-in") }, "/", { outside: !isInPage && <Form /> });
    const send = () =>
      actions.save.onSubmit({ target: app.root.querySelector("form"), preventDefault() {} });
    send();
    await actions.signOut.submit();
    await navigate("/");
    vi.useFakeTimers();
    const sent = send();
    await vi.advanceTimersByTimeAsync(10_000);
    expect(runs).toHaveLength(2);
    runs[0].reject(new Error("Ann's failure"));
    vi.spyOn(console, "error").mockImplementation(() => {});
    await vi.advanceTimersByTimeAsync(1);
    expect([actions.save.pending.value, actions.save.error.value]).toEqual([true, undefined]);
    runs[1].resolve();
    expect(await sent).toBe(true);
  },
);

test("a write that hangs does not keep the next user's button disabled, or show them its values", async () => {
  const actions = {};
  function Form() {
    actions.save = useAction({ run: answerableRuns().run, refresh: [] });
    actions.signOut = useAction({ run: thrower(signedOut()) });
    return <input type="submit" disabled={actions.save.pending} />;
  }
  const app = open({ home: page("/"), signIn: page("/sign-in") }, "/", { outside: <Form /> });
  vi.useFakeTimers();
  actions.save.submit("Ann's text");
  await actions.signOut.submit();
  await navigate("/");
  await vi.advanceTimersByTimeAsync(10_000);
  const { disabled } = app.root.querySelector("input");
  expect([disabled, actions.save.values.value]).toEqual([false, undefined]);
});

describe("another router of the document", () => {
  async function withWidget(options) {
    const app = { user: "ann", loads: 0 };
    const loader = () => `${app.user} ${++app.loads}`;
    const renderComponent = ({ loaderData }) => loaderData;
    const inbox = page("/inbox", { loader, renderComponent, ...options });
    const widget = open({ start: page("/"), inbox }, "/", { embedded: true });
    const host = open(
      {
        home: page("/"),
        out: page("/out", { guard: thrower(signedOut()) }),
        signIn: page("/sign-in"),
        broken: page("/broken", {
          loader: () => Promise.reject(new Error("down")),
          renderError({ retry }) {
            app.retry = retry;
          },
        }),
      },
      "/",
    );
    return Object.assign(app, { inbox, widget, host });
  }

  test.each([
    ["a sign-out", ({ host }) => host.router.navigate("/out")],
    ["a reload", ({ host }) => host.router.reload()],
  ])("does not use what it preloaded before %s", async (_, change) => {
    const app = await withWidget();
    await app.inbox.preload();
    app.user = "bob";
    await change(app);
    await app.widget.router.navigate("/inbox");
    expect(app.widget.text()).toBe("bob 2");
  });

  test("loads its page again after a sign-out", async () => {
    const app = await withWidget();
    await app.widget.router.navigate("/inbox");
    app.user = "bob";
    await app.host.router.navigate("/out");
    await flush();
    expect(app.widget.text()).toBe("bob 2");
  });

  test("that has not started loads nothing at a sign-out", async () => {
    const app = await withWidget();
    const loader = vi.fn();
    const { router } = makeRouter({ chat: page("/", { loader }) }, "/", { embedded: true });
    await app.host.router.navigate("/out");
    expect(loader).not.toHaveBeenCalled();
    await router.load();
    expect(loader).toHaveBeenCalledOnce();
  });

  test("keeps its cache when an error view retries", async () => {
    const app = await withWidget({ cache: createCache({ staleTime: 60_000 }) });
    await app.widget.router.navigate("/inbox");
    await app.host.router.navigate("/broken");
    await app.retry();
    await flush();
    expect(app.widget.text()).toBe("ann 1");
  });
});
