import fc from "fast-check";
import { createCache, defer, navigate, redirect, refresh } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { captureErrors, cleanUp, open, page, thrower } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";
import { openBlog } from "../../support/blog-app.tsx";
import { view } from "../../support/logged-app.tsx";

const lasting = () => createCache({ staleTime: Infinity });
const expired = () => redirect("/sign-in", { signedOut: true });

describe.each([
  ["redirect(href)", (_, options) => redirect("/about", options)],
  ["route.redirect()", ({ about }, options) => about.redirect({}, options)],
])("replace, on %s", (_, redirectOf) => {
  test.each([
    [undefined, "/a"],
    [{ replace: false }, "/a"],
    [{ replace: true }, "/"],
  ])("from an action, with %o Back leads to %s", async (options, href) => {
    const app = await openBlog();
    await app.visit("/a");
    expect(await app.editor.action.submit(thrower(redirectOf(app, options)))).toBe(true);
    expect(app.text()).toBe("/about");
    await app.visit(-1);
    expect(app.address()).toBe(href);
  });

  test.each([
    [undefined, "push", "/a"],
    [{ replace: true }, "replace", "/"],
  ])("from a loader, with %o a link makes a %s", async (options, type, href) => {
    const app = await openBlog();
    await app.visit("/a");
    app.stubs.feed.give = thrower(redirectOf(app, options));
    await app.visit("/?page=2");
    expect(app.navigations().at(-1)).toBe(`${type} /about`);
    app.stubs.feed.give = () => "feed";
    await app.visit(-1);
    expect(app.address()).toBe(href);
  });
});

describe("fallback", () => {
  function signedInAt(next, options, fallback = "/app/home") {
    const signIn = page("/sign-in", {
      searchParamsValidator: z.object({ next: z.string() }),
      guard({ queryParams }) {
        throw redirect(queryParams.next, { fallback, ...options });
      },
    });
    const routes = { signIn, home: page("/home"), inbox: page("/inbox") };
    return open(routes, `/app/sign-in?next=${encodeURIComponent(next)}`, { base: "/app", view });
  }

  test.each([
    "//other.example",
    "//other.example/app/inbox",
    "///other.example",
    "/\\other.example",
    "\\\\other.example",
    "/\t/other.example",
    " //other.example",
    "https://other.example/app/inbox",
    "https://user@other.example",
    "http://",
    "javascript:alert(1)",
    "JaVa\nScript:alert(1)",
    "data:text/html,x",
    "mailto:ann@other.example",
    "/elsewhere",
    "/application",
    "/app/../elsewhere",
    "/app/%2e%2e/elsewhere",
    "../elsewhere",
  ])("is where next=%j leads", (next) => {
    const errors = captureErrors();
    const { address, text } = signedInAt(next);
    expect([address(), text(), errors()]).toEqual(["/app/home", "/home", []]);
  });

  test.each([
    ["/app/inbox?a=1#b", "/app/inbox?a=1#b", "/inbox"],
    ["inbox", "/app/inbox", "/inbox"],
    ["/app/missing", "/app/missing", "not found"],
  ])("is not used for next=%s", (next, href, shown) => {
    const { address, text } = signedInAt(next);
    expect([address(), text()]).toEqual([href, shown]);
  });

  test("no value of next leads out of the app, or to the error view", () => {
    const piece = fc.constantFrom(
      ...["/", "//", "\\", ".", "..", "%2e", "%2f", "%", "\t", "\n", " ", "@", ":", "?", "#"],
      ...["app", "/app/", "inbox", "other.example", "https:", "javascript:", "blob:"],
    );
    const nexts = fc.array(piece, { maxLength: 7 }).map((pieces) => pieces.join(""));
    const staysInside = (next) => {
      // These lead back to the sign-in page itself, which then has no `next`.
      fc.pre(!/^\s*([?#]|$)/.test(next));
      const { address, text } = signedInAt(next);
      const { origin, pathname } = new URL(address(), "https://app.example");
      expect(`${origin}${pathname}/`).toMatch(/^https:\/\/app\.example\/app\//);
      expect(["/home", "/inbox", "not found"]).toContain(text());
    };
    fc.assert(fc.property(nexts, staysInside).afterEach(cleanUp), { seed: 21, numRuns: 300 });
  });

  test("that is outside the app too gives the error view", () => {
    const { address, text } = signedInAt("//other.example", {}, "//another.example");
    expect([address(), text()]).toEqual([
      expect.stringMatching(/^\/app\/sign-in/),
      expect.stringContaining("outside the app"),
    ]);
  });

  test("works from an action, with the other options", async () => {
    const app = await openBlog();
    await app.visit("/a");
    const thrown = redirect("//other.example", { fallback: "/about", replace: true });
    expect([await app.editor.action.submit(thrower(thrown)), app.text()]).toEqual([true, "/about"]);
    await app.visit(-1);
    expect(app.address()).toBe("/");
  });
});

describe("signedOut", () => {
  /** At the feed, with a part pending, the article "cached" in a cache and the shell in another. */
  async function signedInApp(options = {}) {
    const [guard, slow] = [vi.fn(), deferred()];
    const app = await openBlog("/cached", {
      gives: { feed: () => ({ part: defer(slow.promise) }) },
      shell: { cache: lasting() },
      article: { cache: lasting(), guard },
      ...options,
    });
    await app.visit("/");
    app.navigations();
    return { ...app, guard, slow };
  }

  const FROM_A_NAVIGATION = [
    [
      "a guard",
      ({ guard }, thrown) => {
        guard.mockImplementationOnce(thrower(thrown));
        return navigate("/a");
      },
    ],
    [
      "a loader",
      ({ stubs }, thrown) => {
        stubs.feed.give = () => Promise.reject(thrown);
        return navigate("/?page=2");
      },
    ],
  ];
  const FROM_THE_PAGE = [
    [
      "a refresh",
      ({ stubs, feed }, thrown) => {
        stubs.feed.give = () => Promise.reject(thrown);
        return refresh(feed);
      },
    ],
    ["a deferred part", ({ slow }, thrown) => slow.reject(thrown)],
    ["an action", ({ editor }, thrown) => editor.action.submit(() => Promise.reject(thrown))],
  ];
  const FROM_ANYWHERE = [...FROM_A_NAVIGATION, ...FROM_THE_PAGE];

  test.each(FROM_ANYWHERE)("from %s is followed, and nothing is reused", async (_, cause) => {
    const errors = captureErrors();
    const app = await signedInApp();
    await cause(app, expired());
    await flush();
    expect([app.text(), app.navigations().length, errors()]).toEqual(["/sign-in", 1, []]);
    await app.visit("/cached");
    expect(app.text()).toBe("shell2(article2)");
  });

  test.each(FROM_ANYWHERE)("from %s reuses no layout of its destination", async (_, cause) => {
    const guard = vi.fn();
    const app = await signedInApp({ shell: { guard } });
    await app.article.preload({ id: "door" });
    await cause(app, app.article.redirect({ id: "door" }, { signedOut: true }));
    await flush();
    expect([app.address(), app.text()]).toEqual(["/door", "shell2(article3)"]);
  });

  test("from a cache's own refresh is followed", async () => {
    const app = await openBlog("/", { feed: { cache: createCache() } });
    app.stubs.feed.hold();
    await app.visit("/a", "/");
    await app.stubs.feed.fail(expired());
    expect(app.text()).toBe("/sign-in");
  });

  test("from a refresh does not wait for the other loaders of that call", async () => {
    const app = await signedInApp();
    app.stubs.shell.hold();
    app.stubs.feed.give = () => Promise.reject(expired());
    const done = refresh();
    await flush();
    expect([app.text(), app.stubs.shell.calls[1].signal.aborted]).toEqual(["/sign-in", true]);
    expect(await done).toBe(false);
  });

  test("from a refresh shows none of that call's data to a user who stays", async () => {
    const app = await signedInApp();
    app.type("draft");
    app.stubs.shell.give = () => "nobody";
    app.stubs.feed.give = () => flush().then(thrower(expired()));
    expect([await refresh(), app.text()]).toEqual([false, "shell1(pending)"]);
  });

  test("from several places at once makes one navigation", async () => {
    const loader = vi.fn(flush);
    const app = await signedInApp({ signIn: { loader } });
    app.stubs.shell.hold();
    const write = deferred();
    const outcomes = [refresh(app.shell), app.editor.action.submit(() => write.promise)];
    await flush();
    for (const source of [app.slow, app.stubs.shell.calls[1], write]) source.reject(expired());
    expect(await Promise.all(outcomes)).toEqual([false, false]);
    await expect.poll(app.text).toBe("/sign-in");
    await flush();
    expect([app.navigations().length, loader.mock.calls.length]).toEqual([1, 1]);
  });

  test("from a layout's and a page's loader at once makes one navigation", async () => {
    const app = await openBlog("/about");
    app.stubs.shell.give = app.stubs.feed.give = () => Promise.reject(expired());
    expect([await navigate("/"), app.navigations()]).toEqual([true, ["push /sign-in"]]);
  });

  test.each(FROM_THE_PAGE)("from %s asks the blockers, and goes if told to", async (_, cause) => {
    const app = await signedInApp();
    app.type("draft");
    const done = cause(app, expired());
    await flush();
    expect([app.editor.held?.to.href, app.address()]).toEqual(["/sign-in", "/"]);
    app.editor.held.proceed();
    await done;
    await flush();
    expect(app.text()).toBe("/sign-in");
  });

  test.each(FROM_THE_PAGE)(
    "from %s reloads nothing if the user stays, and the next navigation reuses nothing",
    async (_, cause) => {
      const app = await signedInApp();
      app.type("draft");
      const done = cause(app, expired());
      await flush();
      const counts = app.counts();
      app.editor.held.cancel();
      expect(await done).toBeFalsy();
      await flush();
      expect([app.address(), app.typed(), app.counts(), app.navigations()]).toEqual([
        "/",
        "draft",
        counts,
        [],
      ]);
      expect(app.editor.held).toBe(null);
      app.editor.isDirty.value = false;
      await app.visit("/cached");
      expect(app.text()).toBe("shell2(article2)");
    },
  );

  test("drops a refresh that is running, though the user stays", async () => {
    const app = await signedInApp();
    app.type("draft");
    app.stubs.shell.hold();
    const done = refresh(app.shell);
    await flush();
    app.slow.reject(expired());
    await flush();
    app.editor.held.cancel();
    await app.stubs.shell.answer("late", 1);
    await done;
    expect([app.text(), app.stubs.shell.calls.length]).toEqual([
      expect.stringMatching(/^shell1/),
      2,
    ]);
  });

  test("makes an action and its waiting submission resolve false", async () => {
    const app = await signedInApp();
    const next = vi.fn();
    const { submit } = app.editor.action;
    const outcomes = [submit(() => Promise.reject(expired())), submit(next)];
    expect([await Promise.all(outcomes), next.mock.calls]).toEqual([[false, false], []]);
  });

  test.each(FROM_ANYWHERE)(
    "from %s, and then from its destination, shows the error view there",
    async (_, cause) => {
      const loader = vi.fn(() => Promise.reject(expired()));
      const app = await signedInApp({ signIn: { loader, renderError: () => "no way in" } });
      await cause(app, expired());
      await flush();
      expect([app.address(), app.text(), loader.mock.calls.length]).toEqual([
        "/sign-in",
        "no way in",
        1,
      ]);
    },
  );

  test("from a deferred part of its own destination does not go round", async () => {
    const loader = vi.fn(() => {
      if (loader.mock.calls.length < 10) return { part: defer(Promise.reject(expired())) };
    });
    const app = await signedInApp({ signIn: { loader, renderError: () => "no way in" } });
    app.slow.reject(expired());
    for (let n = 0; n < 10; n++) await flush();
    expect(app.address()).toBe("/sign-in");
    expect(loader.mock.calls.length).toBeLessThanOrEqual(2);
  });

  test("from a part that failed before its page was shown is followed", async () => {
    const app = await openBlog("/about");
    app.stubs.feed.give = async () => {
      const part = defer(Promise.reject(expired()));
      await flush();
      return { part };
    };
    await navigate("/");
    await flush();
    expect(app.text()).toBe("/sign-in");
  });

  test("from a part of a cached page that was left is not followed", async () => {
    const app = await signedInApp({ feed: { cache: lasting() } });
    await app.visit("/cached");
    app.slow.reject(expired());
    await flush();
    expect(app.address()).toBe("/cached");
  });

  test.each([
    ["guard", ({ guard }) => guard.mockImplementationOnce(thrower(expired()))],
    ["loader", ({ stubs }) => Object.assign(stubs.article, { give: thrower(expired()) })],
    [
      "deferred part",
      ({ stubs }) => Object.assign(stubs.article, { give: () => defer(Promise.reject(expired())) }),
    ],
  ])("from the %s of a preload does nothing", async (_, prepare) => {
    const app = await signedInApp();
    prepare(app);
    await app.article.preload({ id: "a" });
    await flush();
    expect([app.address(), app.navigations()]).toEqual(["/", []]);
    await app.visit("/cached");
    expect(app.text()).toBe("shell1(article1)");
  });

  test("empties the caches of an embedded router too", async () => {
    const app = await signedInApp();
    const loader = vi.fn(({ id }) => id);
    const card = page("/[id]", { cache: lasting(), loader });
    const widget = open({ card }, "/a", { embedded: true });
    await widget.router.navigate("/b");
    app.slow.reject(expired());
    await flush();
    await widget.router.navigate("/a");
    expect(loader).toHaveLastReturnedWith("a");
  });

  test("can be followed again after the next sign-in", async () => {
    const app = await openBlog();
    for (let n = 0; n < 2; n++) {
      await app.editor.action.submit(thrower(expired()));
      await flush();
      expect(app.text()).toBe("/sign-in");
      await app.visit("/");
    }
  });
});
