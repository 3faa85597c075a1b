import { createRef } from "preact";
import { navigate, relativeTo } from "preact-signpost";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { captureErrors, open, page, thrower } from "../../support/app.tsx";
import { saying } from "../../support/build.ts";
import { layout } from "../../support/logged-app.tsx";

const site = layout("/[lang?]", {
  paramsValidator: z.object({ lang: z.enum(["en", "fr"]).default("en") }),
});
const org = layout("/org/[org]", { parent: site });
const routes = {
  guide: page("/guide/[topic]", { parent: site }),
  team: page("/team", { parent: org }),
  outside: page("/out/side"),
};
const guide = relativeTo(site, routes.guide);
const team = relativeTo(org, routes.team);
routes.old = page("/old", { parent: site, guard: thrower(guide.redirect({ topic: "new" })) });
const topic = "b";

test.each([
  ["/fr/guide/a", { topic }, "/fr/guide/b"],
  ["/guide/a", { topic }, "/guide/b"],
  ["/fr/guide/a", { topic, lang: "en" }, "/en/guide/b"],
  ["/fr/guide/a", { topic, lang: undefined }, "/guide/b"],
  ["/out/side", { topic }, "/guide/b"],
])("at %s, %j leads to %s", async (from, args, href) => {
  const ref = createRef();
  const { address } = open(routes, from, { outside: <guide.Link {...args} ref={ref} /> });
  await navigate(from);
  expect([guide.href(args), ref.current.outerHTML.match(/href="(.*?)"/)[1]]).toEqual([href, href]);
  await guide.routeTo(args);
  expect(address()).toBe(href);
});

test("a Link, and a component that calls href, follow the params and nothing else", async () => {
  const Reader = vi.fn(() => guide.href({ topic }));
  const { root, text } = open(routes, "/fr/guide/a", {
    outside: [<guide.Link key="a" topic={topic} />, <Reader key="b" />],
  });
  await navigate("/en/guide/a");
  Reader.mockClear();
  await navigate("/en/guide/c");
  expect([root.querySelector("a").outerHTML, text(), Reader.mock.calls]).toEqual([
    '<a href="/en/guide/b"></a>',
    "/en/guide/b(/guide/[topic])",
    [],
  ]);
});

test("a redirect takes them from the address being loaded", async () => {
  const { address } = open(routes, "/en/guide/a");
  await navigate("/fr/old");
  expect(address()).toBe("/fr/guide/new");
});

test("where the layout is not shown, a missing param is the usual error", () => {
  const errors = captureErrors();
  open(routes, "/fr/guide/a", { outside: <team.Link /> });
  expect(() => team.href()).toThrow("org: it is missing");
  expect(errors()[0]).toContain("org: it is missing");
});

test("the same pair gives the same object, and another kind of pair an error", () => {
  expect(relativeTo(site, routes.guide)).toBe(guide);
  expect(() => relativeTo(routes.guide, site)).toThrow("takes a layout and a route");
  expect(() => relativeTo(undefined, routes.guide)).toThrow(
    saying("import each other", "takes a layout"),
  );
});
