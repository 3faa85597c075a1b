import { renderToString } from "preact-render-to-string";
import {
  createCache,
  createLayout,
  createMemoryHistory,
  createRoute,
  createRouter,
  defer,
  dehydrate,
  notFound,
  Router,
  RouterProvider,
  redirect,
  refresh,
  updateData,
} from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";

const later = (value, ms = 1) => new Promise((resolve) => setTimeout(resolve, ms, value));
const cache = createCache({ staleTime: Infinity });

const root = createLayout({
  routePattern: "/",
  cache,
  loader: (_, { context }) => context.me(),
  renderComponent: ({ loaderData, children }) => [loaderData.name, ": ", children],
});
const routes = {
  inbox: createRoute({
    parent: root,
    routePattern: "/inbox",
    searchParamsValidator: z.object({ page: z.number().default(1), view: z.string().optional() }),
    loaderDeps: ["page"],
    cache,
    async guard(_, { dataOf }) {
      if ((await dataOf(root)).name === "guest") throw notFound();
    },
    loader: async ({ queryParams }, { dataOf, context }) =>
      context.mail(await dataOf(root), queryParams),
    renderComponent: ({ loaderData }) => <routes.inbox.Link>{loaderData}</routes.inbox.Link>,
  }),
  signIn: createRoute({
    routePattern: "/sign-in",
    searchParamsValidator: z.object({ next: z.string() }),
    guard({ queryParams }) {
      throw redirect(queryParams.next, { fallback: "inbox" });
    },
    renderComponent: () => null,
  }),
  other: createRoute({ routePattern: "/other", renderComponent: () => "other" }),
};

const userNamed = (name, ms) => ({
  me: vi.fn(() => later({ name }, ms)),
  mail: vi.fn((user, { page }) => later(`page ${page} for ${user.name}`, ms)),
});

async function serve(url, context, options) {
  const router = createRouter({ routes, history: createMemoryHistory(url), context, ...options });
  const result = await router.load();
  const html = renderToString(
    <RouterProvider router={router}>
      <Router renderError={() => "failed"}>not found</Router>
    </RouterProvider>,
  );
  return { ...result, html, router };
}

describe("dataOf", () => {
  test("interleaved requests for different users and bases share nothing", async () => {
    const users = Array.from({ length: 100 }, (_, n) => userNamed(`user${n}`, (n * 7) % 13));
    const answers = await Promise.all(
      users.map((user, n) => serve(`/base${n % 3}/inbox`, user, { base: `/base${n % 3}` })),
    );
    for (const [n, { html }] of answers.entries()) {
      expect(html).toMatch(
        new RegExp(`^user${n}: <a href="/base${n % 3}/inbox"[^>]*>page 1 for user${n}</a>$`),
      );
      expect(users[n].me).toHaveBeenCalledOnce();
    }
  });

  test.each([
    ["the guard refuses", userNamed("guest"), 404, "guest: not found"],
    ["the layout fails", { me: () => Promise.reject(new Error("down")) }, 500, "failed"],
  ])("the status is right when %s", async (_, user, status, html) => {
    expect(await serve("/inbox", user)).toMatchObject({ status, html });
  });

  test.each(["/inbox", "/inbox?page=2&view=grid"])("%s hydrates with no request", async (url) => {
    const served = await serve(url, userNamed("ann"));
    const user = userNamed("ann");
    const { html, router } = await serve(url, user, {
      hydrate: JSON.parse(dehydrate(served.router)),
    });
    await later();
    expect([html, dehydrate(router)]).toEqual([served.html, dehydrate(served.router)]);
    await router.navigate("?page=3");
    expect([user.me.mock.calls.length, user.mail.mock.calls]).toEqual([
      0,
      [[{ name: "ann" }, { page: 3 }]],
    ]);
  });
});

describe("dehydrated data", () => {
  // Cached pages hold these texts. They have to be read for as long as the package lives.
  const BEFORE_ASKED =
    '{"signpost":1,"url":"/inbox","status":200,"levels":[{"id":"/ layout","data":{"name":"ann"}},{"id":"/ layout /inbox","data":"page 1 for ann"}]}';
  const WITH_ASKED =
    '{"signpost":1,"url":"/inbox","status":200,"levels":[{"id":"/ layout","data":{"name":"ann"}},{"id":"/ layout /inbox","data":"page 1 for ann","asked":[0]}]}';

  test("says which layouts a loader asked", async () => {
    expect(dehydrate((await serve("/inbox", userNamed("ann"))).router)).toBe(WITH_ASKED);
  });

  test.each([BEFORE_ASKED, WITH_ASKED])("opens whole with no request: %s", async (text) => {
    const user = userNamed("bob");
    const { html, router } = await serve("/inbox", user, { hydrate: JSON.parse(text) });
    expect([html, dehydrate(router)]).toEqual([expect.stringContaining("page 1 for ann"), text]);
    expect([user.me.mock.calls, user.mail.mock.calls]).toEqual([[], []]);
  });
});

describe("a redirect", () => {
  test.each([
    ["replace", () => redirect("/app/other", { replace: true }), "/app/other"],
    ["signedOut", () => redirect("/app/other?a=1", { signedOut: true }), "/app/other?a=1"],
    ["both", () => routes.other.redirect({}, { replace: true, signedOut: true }), "/app/other"],
    ["fallback", () => redirect("//other.example", { fallback: "/app/other" }), "/app/other"],
    [
      "signedOut and external",
      () => redirect("https://id.example/in", { signedOut: true, external: true }),
      "https://id.example/in",
    ],
  ])("with %s is a 302 to its href", async (_, thrown, location) => {
    const user = { me: () => later().then(() => Promise.reject(thrown())) };
    expect(await serve("/app/inbox", user, { base: "/app" })).toMatchObject({
      status: 302,
      redirect: location,
    });
  });

  test.each([
    "//other.example",
    "/\\other.example",
    "/\t/other.example",
    "/.//other.example",
    "/a/..//other.example",
    "/%2e//other.example",
    "https://other.example",
    "https:other.example",
    "javascript:alert(1)",
    "/other\r\nSet-Cookie: a=b",
  ])("gives no Location outside the app for next=%j", async (next) => {
    const { status, redirect } = await serve(`/sign-in?next=${encodeURIComponent(next)}`);
    expect([status, new URL(redirect, "https://app.example").origin]).toEqual([
      302,
      "https://app.example",
    ]);
    expect(redirect).toMatch(/^\/[!-~]*$/);
  });

  test("with signedOut from a deferred part is a 302, since load() waits for the parts", async () => {
    const part = () => Promise.reject(redirect("/other", { signedOut: true }));
    const user = {
      ...userNamed("ann"),
      me: () => ({ name: "ann", part: defer(later().then(part)) }),
    };
    user.mail = () => "mail";
    expect(await serve("/inbox", user)).toMatchObject({ status: 302, redirect: "/other" });
  });

  test("with signedOut touches no other request", async () => {
    const [done, running] = [userNamed("ann"), userNamed("bob", 20)];
    const { router } = await serve("/inbox", done);
    const other = serve("/inbox", running);
    await serve("/inbox", { me: () => Promise.reject(redirect("/other", { signedOut: true })) });
    expect(await other).toMatchObject({ status: 200, html: expect.stringContaining("for bob") });
    for (const href of ["/other", "/inbox"]) await router.navigate(href);
    for (const { me, mail } of [done, running]) {
      expect([me.mock.calls.length, mail.mock.calls.length]).toEqual([1, 1]);
    }
  });
});

test("refresh, updateData and another request's reload do nothing to a request", async () => {
  const user = userNamed("ann");
  const { router } = await serve("/inbox", user);
  const before = dehydrate(router);
  expect([await refresh(), await refresh(root, cache)]).toEqual([true, true]);
  updateData(root, expect.unreachable);
  await (await serve("/inbox", userNamed("bob"))).router.reload();
  expect([dehydrate(router), user.me.mock.calls.length]).toEqual([before, 1]);
});
