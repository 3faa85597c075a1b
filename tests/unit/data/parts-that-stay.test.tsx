import {
  createCache,
  defer,
  navigate,
  redirect,
  refresh,
  updateData,
  useRouter,
} from "preact-signpost";
import { describe, expect, test } from "vitest";
import { captureErrors, open, page, thrower } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";
import { openBlog } from "../../support/blog-app.tsx";
import { layout } from "../../support/logged-app.tsx";

/** At the feed, whose data is `wrap(part)`, with a part that is done with "old". */
async function partApp({ wrap = (part) => ({ part }), isDone = true, ...options } = {}) {
  const cache = createCache();
  const answers = [];
  const parts = [];
  const feed = () => {
    answers.push(deferred());
    parts.push(defer(answers.at(-1).promise));
    return wrap(parts.at(-1));
  };
  const app = await openBlog("/", {
    gives: { feed },
    ...options,
    feed: { cache, ...options.feed },
  });
  const settle = (how, value, index = -1) => {
    answers.at(index)[how](value);
    return flush();
  };
  if (isDone) await settle("resolve", "old");
  const shown = () => app.text().replace(/^shell\d+\((.*)\)$/, "$1");
  const state = () => app.router.matches.value[1].loaderData.part.value;
  return { ...app, cache, settle, shown, state };
}

const REFRESHES = [
  ["refresh()", ({ feed }) => refresh(feed)],
  ["clear()", ({ cache }) => cache.clear()],
  [
    "an action on a page whose blocker blocks",
    ({ type, editor }) => {
      type("draft");
      return editor.action.submit();
    },
  ],
];

describe("a part that is done", () => {
  test.each(REFRESHES)("keeps its value after %s, until the new one settles", async (_, act) => {
    const app = await partApp();
    expect(app.state()).toStrictEqual({ status: "done", value: "old" });
    await act(app);
    expect(app.state()).toStrictEqual({ status: "done", value: "old", refreshing: true });
    expect(app.shown()).toBe("old…");
    await app.settle("resolve", "new");
    expect(app.state()).toStrictEqual({ status: "done", value: "new" });
    expect(app.shown()).toBe("new");
  });

  test("keeps its value after an action that names what to refresh", async () => {
    const app = await partApp({ action: { refresh: [] } });
    await app.editor.action.submit(() => refresh(app.feed));
    expect(app.shown()).toBe("old…");
  });

  test("keeps its value while a cache refreshes the page that Back shows", async () => {
    const app = await partApp();
    await app.visit("/a", -1);
    await flush();
    expect(app.shown()).toBe("old…");
    await app.settle("resolve", "new");
    expect(app.shown()).toBe("new");
  });

  test.each(REFRESHES)("never unmounts a half-written reply through %s", async (_, act) => {
    const Reply = ({ part }) => (part.value.status === "done" ? <textarea /> : "Loading…");
    const Outside = () => {
      const part = useRouter().matches.value[1]?.loaderData.part;
      return part && <Reply part={part} />;
    };
    const app = await partApp({ router: { outside: <Outside /> } });
    const reply = app.root.querySelector("textarea");
    await act(app);
    await app.settle("resolve", "new");
    expect(reply.isConnected).toBe(true);
  });

  test("keeps its value through several refreshes, and shows no older answer", async () => {
    const app = await partApp();
    await refresh(app.feed);
    await refresh(app.feed);
    expect(app.shown()).toBe("old…");
    await app.settle("resolve", "newest", 2);
    await app.settle("resolve", "older", 1);
    expect(app.shown()).toBe("newest");
  });

  test("is not overlaid on a new part that settled before its loader", async () => {
    const app = await partApp();
    app.stubs.feed.give = async () => {
      const part = defer(Promise.resolve("new"));
      await flush();
      return { part };
    };
    await refresh(app.feed);
    expect(app.state()).toStrictEqual({ status: "done", value: "new" });
  });

  test("keeps its value when updateData puts a new part in its place", async () => {
    const app = await partApp();
    updateData(app.feed, () => ({ part: defer(deferred().promise) }));
    await flush();
    expect(app.shown()).toBe("old…");
  });

  test.each([
    ["the whole result", (part) => part, "old…"],
    ["deep in objects", (part) => ({ a: { b: { part } } }), "old…"],
    ["in an array", (part) => [part], "pending"],
    ["in an object in an array", (part) => ({ rows: [{ part }] }), "pending"],
  ])("that is %s keeps its value only if no array is on the way", async (_, wrap, shown) => {
    const app = await partApp({ wrap });
    await refresh(app.feed);
    expect(app.shown()).toBe(shown);
  });

  test("gives nothing to a part in another place", async () => {
    let count = 0;
    const app = await partApp({ wrap: (part) => ({ [`key${count++}`]: part }) });
    await refresh(app.feed);
    expect(app.shown()).toBe("pending");
  });

  test("is found in data that holds itself", async () => {
    const wrap = (part) => {
      const data = { part };
      return Object.assign(data, { self: data });
    };
    const app = await partApp({ wrap, feed: { renderComponent: () => null } });
    await refresh(app.feed);
    expect(app.state().refreshing).toBe(true);
  });
});

test("a pending part goes on when a blocker keeps its page through a failure", async () => {
  captureErrors();
  const app = await partApp({ isDone: false });
  app.type("draft");
  app.stubs.feed.give = () => Promise.reject(new Error("down"));
  await app.editor.action.submit();
  const { signal } = app.stubs.feed.calls[0];
  expect([app.shown(), signal.aborted]).toEqual(["pending", false]);
  await navigate("/about", { ignoreBlockers: true });
  expect(signal.aborted).toBe(true);
});

test.each([
  ["pending", () => {}],
  ["failed", ({ settle }) => settle("reject", new Error("down"))],
])("a part that was %s is pending after a refresh", async (_, prepare) => {
  const app = await partApp({ isDone: false });
  await prepare(app);
  await refresh(app.feed);
  expect(app.state()).toStrictEqual({ status: "pending" });
});

describe("a part starts afresh", () => {
  test.each([
    ["with other inputs", () => navigate("?page=2")],
    ["after reload()", ({ router }) => router.reload()],
    [
      "after reload(), though a blocker blocks",
      ({ type, router }) => {
        type("draft");
        return router.reload();
      },
    ],
    ["after an action with no refresh", ({ editor }) => editor.action.submit()],
    [
      "after signedOut",
      ({ editor }) => editor.action.submit(thrower(redirect("/", { signedOut: true }))),
    ],
  ])("%s", async (_, act) => {
    const app = await partApp();
    await act(app);
    await flush();
    expect(app.state()).toStrictEqual({ status: "pending" });
  });

  test("after a reload that an action or clear() overtakes", async () => {
    const app = await partApp({ shell: { guard: flush } });
    app.type("draft");
    app.router.reload();
    await Promise.all([app.cache.clear(), app.editor.action.submit()]);
    expect(app.state()).toStrictEqual({ status: "pending" });
  });

  test("in an embedded router's page that asked a cached layout, after the app's reload", async () => {
    const answers = [Promise.resolve("ann's"), deferred().promise];
    const parent = layout("/", { cache: createCache(), loader: () => ({}) });
    const card = page("/", {
      parent,
      loader: (_, { dataOf }) => dataOf(parent).then(() => ({ part: defer(answers.shift()) })),
      renderComponent: ({ loaderData }) => loaderData.part.value.status,
    });
    const widget = open({ card }, "/", { embedded: true });
    const app = await openBlog();
    expect(widget.text()).toBe("(done)");
    await app.router.reload();
    await flush();
    expect(widget.text()).toBe("(pending)");
  });

  test("after retry", async () => {
    let retry;
    const renderError = (props) => {
      retry = props.retry;
    };
    const answers = [Promise.resolve("old"), deferred().promise];
    const app = await openBlog("/", {
      gives: { shell: () => defer(answers.shift()), feed: thrower(new Error("down")) },
      feed: { renderError },
    });
    expect(app.text()).toBe("old()");
    retry();
    await flush();
    expect(app.text()).toBe("pending()");
  });
});

describe("a new part that fails", () => {
  test.each([REFRESHES[0], REFRESHES[2]])("after %s leaves the old value", async (_, act) => {
    const errors = captureErrors();
    const app = await partApp();
    await act(app);
    await app.settle("reject", new Error("down"));
    expect(app.state()).toStrictEqual({ status: "done", value: "old" });
    expect(errors()).toEqual(["Error: down"]);
  });

  test("before its loader has answered a refresh leaves the old value too", async () => {
    const errors = captureErrors();
    const app = await partApp();
    app.stubs.feed.give = async () => {
      const part = defer(Promise.reject(new Error("down")));
      await flush();
      return { part };
    };
    await refresh(app.feed);
    expect([app.shown(), errors()]).toEqual(["old", ["Error: down"]]);
  });

  test("after clear() is failed, as its loader's failure would show", async () => {
    const app = await partApp();
    await app.cache.clear();
    await app.settle("reject", new Error("down"));
    expect(app.state()).toStrictEqual({ status: "failed", error: new Error("down") });
  });

  test("because a newer refresh aborted it is not logged", async () => {
    const errors = captureErrors();
    const app = await partApp();
    await refresh(app.feed);
    await refresh(app.feed);
    const { signal } = app.stubs.feed.calls[1];
    await app.settle("reject", signal.reason, 1);
    expect([signal.aborted, app.shown(), errors()]).toEqual([true, "old…", []]);
  });

  test("is not handed back by the cache as if it were new", async () => {
    captureErrors();
    const app = await partApp({ feed: { cache: createCache({ staleTime: Infinity }) } });
    await refresh(app.feed);
    await app.settle("reject", new Error("down"));
    await app.visit("/a", "/");
    expect(app.stubs.feed.calls).toHaveLength(3);
  });
});
