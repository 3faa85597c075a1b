import { act } from "preact/test-utils";
import {
  createCache,
  createKeepAlive,
  createModal,
  navigate,
  notFound,
  redirect,
  refresh,
  updateData,
} from "preact-signpost";
import { RouterDevtools } from "preact-signpost/devtools";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { captureErrors, open, page, thrower } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";
import { stubLoader } from "../../support/blog-app.tsx";
import { isFullBuild } from "../../support/build.ts";
import { layout } from "../../support/logged-app.tsx";

const circular = { text: "<img src=x>" };
circular.self = circular;
const guard = vi.fn();
const shop = layout("/shop", { guard });
const routes = {
  item: page("/[id]", {
    parent: shop,
    paramsValidator: z.object({ id: z.number() }),
    searchParamsValidator: z.object({ n: z.number().default(1) }),
    cache: createCache(),
    loader: async () => circular,
  }),
  fresh: page("/new", { parent: shop }),
  any: page("/[...rest]", { parent: shop }),
  old: page("/old", { guard: thrower(redirect("/shop/new")) }),
  slow: page("/slow", { loader: () => deferred().promise }),
  broken: page("/broken", {
    loader: () => Promise.reject(new Error("down")),
    renderError: () => "",
  }),
};

async function openPanel(href, table = routes) {
  let app;
  await act(() => {
    app = open(table, href, { outside: <RouterDevtools /> });
  });
  const shadow = app.root.firstChild.shadowRoot;
  shadow.querySelector("button").click();
  await flush();
  const dropTimes = () =>
    shadow
      .querySelectorAll(".time")
      .forEach((time) => void Object.assign(time, { textContent: " " }));
  const texts = (selector) =>
    dropTimes() ?? [...shadow.querySelectorAll(selector)].map((node) => node.textContent);
  return { ...app, shadow, texts };
}

test.skipIf(isFullBuild)("in production it renders nothing", () => {
  expect(open({}, "/", { outside: <RouterDevtools /> }).root.innerHTML).toBe("not found");
});

describe.runIf(isFullBuild)("the panel", () => {
  test("marks the match in the tree, and shows each level's values as text", async () => {
    const { texts, shadow, text } = await openPanel("/shop/7?n=2");
    expect(texts(".tree [aria-current] code")).toEqual(["/shop", "/[id]"]);
    expect(texts("[aria-label$=Shown] .card")[1]).toMatch(
      /cached 0 s ago.*{id: 7}.*{n: 2}.*<img src=x>/,
    );
    expect([shadow.querySelector("img"), text()]).toEqual([null, "(/[id])"]);
  });

  test("has the navigations from the first on, with their calls, redirects, aborts and errors", async () => {
    const { texts } = await openPanel("/shop/7");
    navigate("/slow");
    await navigate("/old");
    await navigate("/broken");
    expect(texts("ol > li")).toEqual([
      expect.stringMatching(/^push\/broken500.*loader \/broken down$/),
      expect.stringMatching(/^push\/shop\/new200.*guard \/shop $/),
      expect.stringMatching(
        /^push\/oldredirected to \/shop\/new.*guard \/old redirect to \/shop\/new$/,
      ),
      expect.stringMatching(/^push\/slowaborted.*loader \/slow aborted$/),
      expect.stringMatching(/^load\/shop\/7200.*guard \/shop loader \/shop\/\[id\] $/),
    ]);
    for (let n = 0; n < 60; n++) await navigate(`/shop/new?${n}`);
    expect(texts("ol > li")).toHaveLength(50);
  });

  test.each([
    ["/nowhere", /404.*No route matches/],
    ["/n/x", /404.*It fits "\/n\/\[id\]", but the paramsValidator.*"x"/],
    ["/n/1", /404.*"\/n\/\[id\]" matches, but notFound\(\) was thrown/],
    ["/n/1?page=x", /400.*Invalid query\. page: /],
  ])("gives the reason why %s fails, in Shown and in Navigations", async (href, reason) => {
    const item = page("/n/[id]", {
      paramsValidator: z.object({ id: z.number() }),
      searchParamsValidator: z.object({ page: z.number().optional() }),
      loader: thrower(notFound()),
      renderError: () => "",
    });
    const { texts } = await openPanel(href, { item });
    expect(texts("[aria-label$=Shown], ol > li")).toEqual(
      Array(2).fill(expect.stringMatching(reason)),
    );
  });

  test("lists the page beneath a modal and the kept pages, from inside the dialog", async () => {
    const keepAlive = createKeepAlive();
    const { root, shadow } = await openPanel("/shop/a", {
      list: page("/[id]", { parent: shop, keepAlive }),
      photo: page("/photo", { parent: shop, modal: createModal() }),
    });
    const lines = (shadow) =>
      [...shadow.querySelectorAll("[aria-label$=Shown] .line")].map((line) => line.textContent);
    for (const to of ["/shop/b", "/shop/photo"]) await navigate(to);
    expect(lines(root.querySelector("dialog signpost-devtools").shadowRoot)).toEqual([
      ...["/shop/photomodal", "/shoplayout", "/shop/photo"],
      ...["/shop/bbeneath", "/shop/[id]"],
      ...["/shop/akept", "/shop/[id]"],
    ]);
    await navigate(-2);
    expect(lines(shadow)).toEqual([
      "/shop/a",
      "/shoplayout",
      "/shop/[id]",
      "/shop/bkept",
      "/shop/[id]",
    ]);
  });

  test("has a bar for a preload that a navigation takes over", async () => {
    const { texts } = await openPanel("/");
    routes.item.preload({ id: 7 });
    await navigate("/shop/7");
    expect(texts("ol > li")[0]).toMatch(/guard \/shop preloaded \/shop\/\[id\] $/);
  });

  test.each([
    [
      "/shop/new",
      /^\/shop\/new wins.*\[id\] loses: the paramsValidator.*"new".*rest\] loses: it is less specific/,
    ],
    ["shop/7?n=x", /^\/shop\/\[id\] winsInvalid query\. n: /],
    ["/old/more", /^No route matches.*\/old loses: it has no place for "more"/],
    ["/shop", /needs one more segment/],
    ["https://x.example/", /outside the app/],
  ])("says who wins %s, and runs no guard for it", async (value, verdict) => {
    const { shadow, texts, address } = await openPanel("/");
    guard.mockClear();
    Object.assign(shadow.querySelector("input"), { value }).dispatchEvent(new Event("input"));
    await flush();
    expect([texts(".verdict")[0], guard.mock.calls, address()]).toEqual([
      expect.stringMatching(verdict),
      [],
      "/",
    ]);
  });
});

describe.runIf(isFullBuild)("the timeline", () => {
  /** At `/`, beside an inbox whose loader asks for the data of its layout. */
  async function openMail(options) {
    const user = stubLoader("user");
    const mail = layout("/mail", { loader: user.loader, ...options });
    const inbox = page("/inbox", { parent: mail, loader: (_, { dataOf }) => dataOf(mail) });
    const app = await openPanel("/", { home: page("/"), inbox });
    const entries = async () => {
      await flush();
      return app.texts("ol > li").map((text) => text.replace(/ +/g, " ").trim());
    };
    return { ...app, user, mail, inbox, entries, newest: async () => (await entries())[0] };
  }

  test("says which loader waited for which", async () => {
    const { user, newest, shadow } = await openMail();
    user.hold();
    navigate("/mail/inbox");
    expect(await newest()).toMatch(/loader \/mail\/inbox waits for \/mail pending$/);
    await user.answer("ann");
    expect(await newest()).toMatch(/200 loader \/mail loader \/mail\/inbox waited for \/mail$/);
    expect(shadow.querySelectorAll(".bar.wait")).toHaveLength(1);
  });

  test("does not count what follows a loader as its time", async () => {
    let now = 0;
    vi.spyOn(performance, "now").mockImplementation(() => now);
    const title = () => {
      now += 1000;
    };
    const { user, shadow } = await openMail({ title });
    user.hold();
    navigate("/mail/inbox");
    now += 30;
    await user.answer("ann");
    expect(shadow.querySelector(".call .time").textContent).toBe("30 ms");
  });

  test("has the waits of a preload that is taken over, and not where the data was there", async () => {
    const { user, inbox, newest } = await openMail();
    user.hold();
    inbox.preload();
    navigate("/mail/inbox");
    await user.answer("ann");
    expect(await newest()).toMatch(/preloaded \/mail\/inbox waited for \/mail$/);
    await refresh(inbox);
    expect(await newest()).toBe("refresh/mail/inboxdone loader /mail/inbox");
  });

  test.each([
    ["an answer", ({ user }) => user.answer("bob"), "done loader /mail loader /mail/inbox"],
    ["an error", ({ user }) => user.fail(new Error("down")), "failed loader /mail down"],
    ["a page that is left", () => navigate("/"), "stopped loader /mail aborted"],
    [
      "a call that is made again",
      ({ user, mail }) => {
        updateData(mail, (name) => name);
        return user.answer("user1");
      },
      "done loader /mail abortedloader /mail",
    ],
  ])("has one entry for a refresh, which ends with %s", async (_, act, text) => {
    captureErrors();
    const app = await openMail();
    await navigate("/mail/inbox");
    app.user.hold();
    refresh(app.mail);
    expect(await app.newest()).toBe("refresh/mail/inboxpending loader /mail pending");
    await act(app);
    expect((await app.entries()).filter((entry) => entry.startsWith("refresh"))).toEqual([
      `refresh/mail/inbox${text}`,
    ]);
  });

  test("has a cache's own refresh, and polling pushes no navigation out", async () => {
    const { entries, newest } = await openMail({ cache: createCache() });
    for (const href of ["/mail/inbox", "/", "/mail/inbox"]) await navigate(href);
    expect(await newest()).toMatch(/^refresh\/mail\/inboxdone loader \/mail/);
    for (let n = 0; n < 60; n++) await refresh();
    const kinds = (await entries()).map((entry) => entry.split("/")[0]);
    expect(kinds).toEqual([...Array(20).fill("refresh"), "push", "push", "push", "load"]);
  });
});
