import { createRef } from "preact";
import { navigate, notFound, relativeTo } from "preact-signpost";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { captureErrors, open, page, thrower } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";
import { layout } from "../../support/logged-app.tsx";

const site = layout("/[lang?]", {
  paramsValidator: z.object({ lang: z.enum(["en", "fr", "de"]).default("en") }),
  renderNotFound: () => "no page",
});
const org = layout("/org/[org]", { parent: site });
const routes = {
  home: page("/", { parent: site }),
  guide: page("/guide/[title]", { parent: site }),
  files: page("/files/[...path?]", { parent: site }),
  team: page("/team/[id]", {
    parent: org,
    paramsValidator: z.object({ id: z.number().transform((id) => ({ id })) }),
  }),
  gone: page("/gone/[id]", { parent: site, loader: thrower(notFound()), renderMissing: () => "" }),
  outside: page("/out/side"),
};
const inLanguage = relativeTo(site);
const inOrg = relativeTo(org);
const lang = "de";

test.each([
  ["/fr/guide/a", inLanguage, { lang }, "/de/guide/a"],
  ["/guide/a", inLanguage, { lang }, "/de/guide/a"],
  ["/", inLanguage, { lang }, "/de"],
  ["/fr", inLanguage, { lang: undefined }, "/"],
  ["/fr/guide/a", inLanguage, {}, "/fr/guide/a"],
  ["/fr/guide/a?x=1&y&x=a+b#top", inLanguage, { lang }, "/de/guide/a?x=1&y&x=a+b#top"],
  ["/fr/guide/a%2Fb%20%C3%A9", inLanguage, { lang }, "/de/guide/a%2Fb%20%C3%A9"],
  ["/fr/files/a/b%2Fc", inLanguage, { lang }, "/de/files/a/b%2Fc"],
  ["/fr/files", inLanguage, { lang }, "/de/files"],
  ["/fr/org/a/team/7", inLanguage, { lang }, "/de/org/a/team/7"],
  ["/fr/org/a/team/7", inOrg, { org: "b" }, "/fr/org/b/team/7"],
  ["/fr/org/a/team/7", inOrg, { org: "b", lang }, "/de/org/b/team/7"],
  ["/fr/gone/1", inLanguage, { lang }, "/de/gone/1"],
  ["/fr/no/such%20page?q=1", inLanguage, { lang }, "/de/no/such%20page?q=1"],
  ["/fr/no/page", inLanguage, { lang: undefined }, "/no/page"],
])("at %s, case %# leads to the same page", async (from, links, params, href) => {
  const ref = createRef();
  const { address } = open(routes, from, { outside: <links.Link {...params} ref={ref} /> });
  await flush();
  expect([links.href(params), ref.current.getAttribute("href")]).toEqual([href, href]);
  expect(await links.routeTo(params)).toBe(true);
  expect(address()).toBe(href);
  await navigate(from);
  ref.current.click();
  expect(address()).toBe(href);
});

test.each([
  ["/app/fr/guide/a/?q=1", "/app/de/guide/a/?q=1"],
  ["/app/fr/no/page/", "/app/de/no/page/"],
  ["/app/fr/no/file.txt", "/app/de/no/file.txt"],
])("with a base and trailing slashes, %s leads to %s", (from, href) => {
  open(routes, from, { base: "/app", trailingSlash: true });
  expect(inLanguage.href({ lang })).toBe(href);
});

test("a Link and a reader of href follow the page, its query and its hash", async () => {
  const errors = captureErrors();
  const guide = page("/guide/[title]", {
    parent: site,
    renderComponent: () => <output>{inLanguage.href({ lang })}</output>,
  });
  const { root } = open({ ...routes, guide }, "/fr", { outside: <inLanguage.Link lang={lang} /> });
  for (const path of ["/guide/a", "/guide/a?q=1", "/guide/a?q=1#x"]) {
    await navigate(`/fr${path}`);
    expect(root.querySelector("a").getAttribute("href")).toBe(`/de${path}`);
    expect(root.querySelector("output").textContent).toBe(`/de${path}`);
  }
  // The reader leaves with its layout, and is not asked again.
  await navigate("/out/side");
  expect(errors()).toEqual([]);
});

test("a Link is active, pending and preloaded as any other", async () => {
  const answer = deferred();
  const loader = vi.fn(({ lang }) => lang === "de" && answer.promise);
  const props = { activeClass: "active", pendingClass: "busy", preload: true };
  const { root } = open({ slow: page("/slow", { parent: site, loader }) }, "/fr/slow?q=1", {
    outside: ["fr", "de"].map((lang) => <inLanguage.Link key={lang} lang={lang} {...props} />),
  });
  const links = [...root.querySelectorAll("a")];
  const classes = () => flush().then(() => links.map((link) => link.className));
  expect(await classes()).toEqual(["active", ""]);
  links[1].dispatchEvent(new Event("focus"));
  expect(loader).toHaveBeenCalledTimes(2);
  links[1].click();
  expect(await classes()).toEqual(["active", "busy"]);
  answer.resolve();
  expect(await classes()).toEqual(["", "active"]);
});

test("an attribute with the name of the page's own param stays an attribute", async () => {
  const outside = <inLanguage.Link lang={lang} title="Deutsch" />;
  const { root } = open(routes, "/fr/guide/a", { outside });
  await flush();
  expect(root.querySelector("a").outerHTML).toBe('<a title="Deutsch" href="/de/guide/a"></a>');
});

test("routeTo takes the options of a navigation", async () => {
  const { address } = open(routes, "/fr");
  await navigate("/fr/guide/a");
  await inLanguage.routeTo({ lang }, { replace: true });
  await navigate(-1);
  expect(address()).toBe("/fr");
});

test("where the layout is not shown, Link has no href and the others throw", async () => {
  const errors = captureErrors();
  const { root } = open(routes, "/out/side", { outside: <inLanguage.Link lang={lang} /> });
  const link = root.querySelector("a");
  expect(link.outerHTML).toBe("<a></a>");
  expect(() => inLanguage.href({ lang })).toThrow('"/[lang?]" is not shown');
  expect(() => inLanguage.routeTo({ lang })).toThrow('"/[lang?]" is not shown');
  await navigate("/fr");
  expect(link.getAttribute("href")).toBe("/de");
  await navigate("/out/side");
  expect([link.outerHTML, errors()]).toEqual(["<a></a>", []]);
});

test.each(["/fr/guide/a", "/fr/no/page"])("at %s, a value that is refused is named", (from) => {
  open(routes, from);
  expect(() => inLanguage.href({ lang: "xx" })).toThrow("lang");
});

test("a layout gives the same object each time, and a route that is undefined an error", () => {
  expect(relativeTo(site)).toBe(inLanguage);
  expect(() => relativeTo(site, undefined)).toThrow("takes a layout and a route");
  expect(() => relativeTo(routes.home)).toThrow("takes a layout");
});
