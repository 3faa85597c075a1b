import {
  createCache,
  createLayout,
  createMemoryHistory,
  navigate,
  redirect,
  updateData,
  useAction,
  useBlocker,
} from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { answerableRuns } from "../../support/action-app.tsx";
import { captureErrors, open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";

/** A cached list and a cached editor in a shell. Each level shows how often its loader has run. */
async function editorApp(optionsOf = () => ({}), { isDirty = false } = {}) {
  const runs = answerableRuns();
  const cache = createCache({ staleTime: 60_000 });
  const calls = [];
  const failing = new Set();
  const seen = { texts: [] };
  const loaderOf = (name) => async () => {
    calls.push(name);
    if (failing.has(name)) throw new Error(`no ${name}`);
    return `${name} ${calls.filter((call) => call === name).length}`;
  };
  const shell = createLayout({
    routePattern: "/",
    loader: loaderOf("shell"),
    renderComponent: ({ loaderData, children }) => [loaderData, ", ", children],
  });
  const routes = {
    list: page("/", {
      parent: shell,
      cache,
      loader: loaderOf("list"),
      renderComponent: ({ loaderData }) => seen.texts.push(loaderData) && loaderData,
    }),
    editor: page("/edit", {
      parent: shell,
      cache,
      loader: loaderOf("editor"),
      renderComponent({ loaderData }) {
        seen.held = useBlocker(isDirty);
        seen.action = useAction({ run: runs.run, ...optionsOf({ ...routes, shell, cache }) });
        return [loaderData, <input key="text" />];
      },
    }),
    signIn: page("/sign-in", { parent: shell }),
  };
  const leave = vi.fn();
  const app = open(routes, "/", { history: Object.assign(createMemoryHistory("/"), { leave }) });
  await flush();
  await navigate("/edit");
  seen.texts.length = 0;
  const { action } = seen;

  /** Submits, and has `run` return, or throw `thrown`. */
  async function submit(thrown) {
    const done = action.submit();
    runs.at(-1)[thrown ? "reject" : "resolve"](thrown);
    return done;
  }
  return { ...app, routes, runs, calls, failing, seen, action, submit, leave };
}

describe("the refresh option", () => {
  test.each([
    ["unset", () => undefined, "shell 2, editor 2", "shell 2, list 2"],
    ["empty", () => [], "shell 1, editor 1", "shell 1, list 1"],
    ["the route shown", ({ editor }) => [editor], "shell 1, editor 2", "shell 1, list 1"],
    ["another route", ({ list }) => [list], "shell 1, editor 1", "shell 1, list 2"],
    ["a layout", ({ shell }) => [shell], "shell 2, editor 1", "shell 2, list 1"],
    ["a cache", ({ cache }) => [cache], "shell 1, editor 2", "shell 1, list 2"],
  ])("when it is %s, loads just that again", async (_, targets, here, there) => {
    const { submit, text } = await editorApp((levels) => ({ refresh: targets(levels) }));
    expect([await submit(), text()]).toEqual([true, here]);
    await navigate("/");
    expect(text()).toBe(there);
  });

  test("is no navigation", async () => {
    const { submit, router } = await editorApp(({ editor }) => ({ refresh: [editor] }));
    const heard = vi.fn();
    router.onNavigated(heard);
    router.pending.subscribe((pending) => pending && heard());
    await submit();
    expect(heard).not.toHaveBeenCalled();
  });

  test.each([
    ["never shows the old data at its destination", "list", "shell 1, list 2", ["list 2"]],
    ["also refreshes a layout that stays", "shell", "shell 2, list 1", ["list 1"]],
  ])("with a redirect, %s", async (_, name, shown, texts) => {
    const { submit, routes, seen, text } = await editorApp((all) => ({ refresh: [all[name]] }));
    expect([await submit(routes.list.redirect()), text(), seen.texts]).toEqual([
      true,
      shown,
      texts,
    ]);
  });

  test("that fails is logged, and the action is still a success", async () => {
    const errors = captureErrors();
    const { submit, failing, action, text } = await editorApp(({ editor }) => ({
      refresh: [editor],
    }));
    failing.add("editor");
    expect([await submit(), text(), errors()]).toEqual([
      true,
      "shell 1, editor 1",
      ["Error: no editor"],
    ]);
    expect([action.error.value, action.pending.value]).toEqual([undefined, false]);
  });

  test("loads nothing after a failure", async () => {
    const { submit, calls } = await editorApp(({ editor }) => ({ refresh: [editor] }));
    expect([await submit(new Error("down")), calls]).toEqual([false, ["shell", "list", "editor"]]);
  });

  test("when it is empty, leaves what updateData wrote, shown or cached", async () => {
    const { action, text, calls } = await editorApp(({ list, editor }) => ({
      refresh: [],
      run() {
        for (const route of [list, editor]) updateData(route, (data) => `${data} liked`);
      },
    }));
    expect([await action.submit(), text()]).toEqual([true, "shell 1, editor 1 liked"]);
    await navigate("/");
    expect([text(), calls.length]).toEqual(["shell 1, list 1 liked", 3]);
  });

  test("is followed when an external redirect has left the page where it was", async () => {
    const { submit, text } = await editorApp(({ editor }) => ({ refresh: [editor] }));
    vi.useFakeTimers();
    await submit(redirect("/export.csv", { external: true }));
    expect(text()).toBe("shell 1, editor 1");
    await vi.advanceTimersByTimeAsync(10_000);
    expect(text()).toBe("shell 1, editor 2");
  });
});

describe("a redirect's options", () => {
  test("replace leaves the page out of the history", async () => {
    const { submit, routes, address } = await editorApp();
    await submit(routes.signIn.redirect({}, { replace: true }));
    await navigate(-1);
    expect(address()).toBe("/");
  });

  test("replace holds for another document too", async () => {
    const { submit, leave } = await editorApp();
    vi.useFakeTimers();
    await submit(redirect("https://pay.example/", { external: true, replace: true }));
    expect(leave.mock.calls).toEqual([["https://pay.example/", true]]);
  });

  test.each(["//other.example", "https://other.example/", "/\\other.example", "javascript:0"])(
    "fallback takes the place of %s",
    async (next) => {
      const { submit, address, leave } = await editorApp();
      const isSuccess = await submit(redirect(next, { fallback: "/" }));
      expect([isSuccess, address(), leave.mock.calls]).toEqual([true, "/", []]);
    },
  );
});

describe("signedOut", () => {
  const expired = () => redirect("/sign-in", { signedOut: true });

  test.each([false, true])(
    "resolves false, with what waits, and reuses nothing (queue: %s)",
    async (queue) => {
      const { action, runs, text } = await editorApp(() => ({ refresh: [], queue }));
      const all = [action.submit("a"), action.submit("b")];
      runs[0].reject(expired());
      expect([await Promise.all(all), runs.length, action.error.value]).toEqual([
        [false, false],
        1,
        undefined,
      ]);
      await flush();
      expect(text()).toBe("shell 2, /sign-in");
      await navigate("/");
      expect(text()).toBe("shell 2, list 2");
    },
  );

  test("asks the action's own blocker, and if the user stays nothing reloads", async () => {
    const { submit, seen, root, calls, action, text } = await editorApp(undefined, {
      isDirty: true,
    });
    const input = root.querySelector("input");
    expect([await submit(expired()), action.pending.value]).toEqual([false, false]);
    await flush();
    seen.held.cancel();
    await flush();
    expect([text(), calls.length]).toEqual(["shell 1, editor 1", 3]);
    expect(root.querySelector("input")).toBe(input);
    expect(await submit()).toBe(true);
  });

  test("is followed when the user agrees", async () => {
    const { submit, seen, text } = await editorApp(undefined, { isDirty: true });
    await submit(expired());
    await flush();
    seen.held.proceed();
    await flush();
    expect(text()).toBe("shell 2, /sign-in");
  });

  test("is followed after the component has gone", async () => {
    const { action, runs, text } = await editorApp();
    const done = action.submit();
    await navigate("/");
    runs[0].reject(expired());
    expect([await done, text()]).toEqual([false, "shell 2, /sign-in"]);
  });

  test("to another site resolves false, and drops the caches", async () => {
    const { submit, leave, text } = await editorApp(() => ({ refresh: [] }));
    const away = redirect("https://id.example/", { external: true, signedOut: true });
    expect([await submit(away), leave.mock.calls]).toEqual([
      false,
      [["https://id.example/", false]],
    ]);
    await navigate("/");
    expect(text()).toBe("shell 2, list 2");
  });
});
