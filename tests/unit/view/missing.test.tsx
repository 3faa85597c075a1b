import { createAsyncRoute, dehydrate, navigate, notFound } from "preact-signpost";
import { expect, test, vi } from "vitest";
import { makeRouter, open, page, thrower } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";
import { layout } from "../../support/logged-app.tsx";

// One value for all, as an app may keep it in a constant.
const gone = notFound();
const refuse = thrower(gone);

const site = layout("/", { renderNotFound: () => "no page", title: "Site" });
const team = layout("/[team]", {
  parent: site,
  loader: ({ team }) => (team === "none" ? refuse() : team),
  title: "Team",
  renderMissing: () => "no team",
});
const missing = (pattern, options) =>
  page(pattern, {
    parent: team,
    title: "Article",
    renderMissing: () => `no article in ${team.useLoaderData()}`,
    ...options,
  });
const routes = {
  article: missing("/articles/[id]", { loader: async ({ id }) => (id === "1" ? id : refuse()) }),
  guarded: missing("/guarded", { guard: refuse }),
  thrown: missing("/thrown", { renderComponent: refuse }),
  plain: page("/plain", { parent: team, loader: refuse }),
  lazy: createAsyncRoute({
    parent: team,
    routePattern: "/lazy",
    loader: refuse,
    renderComponent: async () => "lazy",
    renderMissing: () => "no lazy page",
  }),
  failing: missing("/failing", { loader: thrower(new Error("down")), renderError: () => "error" }),
  broken: missing("/broken", {
    loader: refuse,
    renderMissing: thrower(new Error("bad view")),
    renderError: ({ error }) => error.message,
  }),
};

test.each([
  ["/red/articles/1", "((/articles/[id]))", 200, "Article"],
  ["/red/articles/2", "((no article in red))", 404, "Team"],
  ["/red/guarded", "((no article in red))", 404, "Team"],
  ["/red/thrown", "((no article in red))", 404, "Team"],
  ["/red/lazy", "((no lazy page))", 404, "Team"],
  ["/none/articles/1", "(no team)", 404, "Site"],
  ["/none/articles/2", "(no team)", 404, "Site"],
  ["/none/guarded", "(no team)", 404, "Site"],
  ["/red/plain", "(no page)", 404, "Site"],
  ["/red/no/such/path", "(no page)", 404, "Site"],
  ["/red/failing", "((error))", 500, "Team"],
  ["/red/broken", "((bad view))", 500, "Team"],
])("%s shows %s, with the status %i", async (href, shown, status, title) => {
  const { text, router } = open(routes, href);
  await flush();
  expect([text(), await router.load()]).toEqual([shown, { status, title }]);
});

test("a navigation to a missing page commits, and the next one leaves it", async () => {
  const { text, address, router } = open(routes, "/red/articles/1");
  await flush();
  const heard = vi.fn();
  router.onNavigated(heard);
  expect(await navigate("/red/articles/2")).toBe(true);
  await flush();
  expect([text(), address()]).toEqual(["((no article in red))", "/red/articles/2"]);
  expect(heard).toHaveBeenLastCalledWith(expect.objectContaining({ status: 404 }));
  await navigate("/red/plain");
  expect(text()).toBe("(no page)");
  await navigate(-2);
  expect(text()).toBe("((/articles/[id]))");
});

test("a layout's renderMissing is for itself, and its renderNotFound for what is inside", async () => {
  const both = layout("/[team]", {
    guard: ({ team }) => (team === "none" ? refuse() : undefined),
    renderMissing: () => "no team",
    renderNotFound: () => "no page",
  });
  const { text } = open({ plain: page("/plain", { parent: both, loader: refuse }) }, "/none/plain");
  expect(text()).toBe("no team");
  await navigate("/red/plain");
  expect(text()).toBe("(no page)");
});

test.each([
  ["/red/articles/2", "((no article in red))"],
  ["/red/guarded", "((no article in red))"],
  ["/none/articles/1", "(no team)"],
  ["/red/plain", "(no page)"],
])("from a server's data, %s shows %s again", async (href, shown) => {
  const { router } = makeRouter(routes, href);
  await router.load();
  const { text } = open(routes, href, { hydrate: JSON.parse(dehydrate(router)) });
  await flush();
  expect(text()).toBe(shown);
});
