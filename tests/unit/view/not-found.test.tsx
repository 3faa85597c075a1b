import { dehydrate, interceptLinks, navigate, notFound } from "preact-signpost";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { open, page, thrower } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";
import { layout } from "../../support/logged-app.tsx";

const saying = (pattern, name, options) =>
  layout(pattern, { renderNotFound: () => `no ${name}`, ...options });

const site = saying("/site", "site");
const org = saying("/[org]", "org", {
  parent: site,
  paramsValidator: z.object({ org: z.number() }),
  guard: ({ org }) => (org === 0 ? thrower(notFound())() : undefined),
  loader: ({ org }) => org,
  title: "Org",
  renderNotFound: () => `no page in ${org.useLoaderData()}`,
});
const between = layout("/between", { parent: org, title: "Between" });
const refuse = vi.fn(thrower(notFound()));
const routes = {
  loads: page("/loads", { parent: between, loader: refuse }),
  renders: page("/renders", { parent: between, renderComponent: thrower(notFound()) }),
  wins: page("/[a]/[b]/wins"),
  fixed: saying("/7", "seven", { parent: site }),
  shallow: saying("/twin", "shallow"),
  deep: saying("/twin", "deep", { parent: layout("/") }),
  second: saying("/twin", "second", { parent: layout("/") }),
  files: saying("/files/[...path]", "file"),
};

test.each([
  ["/site/1/none", "((no page in 1))", "Org"],
  ["/site/1", "((no page in 1))", "Org"],
  ["/site/1/between/loads", "((no page in 1))", "Org"],
  ["/site/1/between/renders", "((no page in 1))", "Org"],
  ["/site/0/none", "(no site)"],
  ["/site/x/none", "(no site)"],
  ["/site/7/none", "((no seven))"],
  ["/twin/none", "((no deep))"],
  ["/files/a/b", "(no file)"],
  ["/elsewhere", "not found"],
])("%s shows %s, with the status 404", async (href, shown, title) => {
  const { text, router } = open(routes, href);
  await flush();
  expect([text(), await router.load()]).toEqual([shown, { status: 404, title }]);
});

test("any route that matches comes first", () => {
  expect(open(routes, "/site/1/wins").text()).toBe("/[a]/[b]/wins");
});

test("the layout stays mounted and loaded from one such path to the next", async () => {
  const loader = vi.fn();
  const { text } = open({ index: page("/", { parent: saying("/", "page", { loader }) }) });
  await navigate("/a");
  await navigate("/b");
  expect([text(), loader.mock.calls.length]).toEqual(["(no page)", 1]);
});

test("it hydrates with no loader run again", async () => {
  const href = "/site/1/between/loads";
  const hydrate = JSON.parse(dehydrate(open(routes, href).router));
  refuse.mockClear();
  const { text } = open(routes, href, { hydrate });
  await flush();
  expect([text(), refuse.mock.calls]).toEqual(["((no page in 1))", []]);
});

test("interceptLinks does not count it as a match", () => {
  const { root, address } = open(routes, "/", { outside: <a href="/site/1/none">Nowhere</a> });
  const stop = interceptLinks();
  addEventListener("click", (event) => event.preventDefault(), { once: true });
  root.querySelector("a").click();
  stop();
  expect(address()).toBe("/");
});
