import { setTimeout as sleep } from "node:timers/promises";
import { httpError, notFound, redirect, translatePaths } from "preact-signpost";
import { prerenderApp } from "preact-signpost/server";
import { expect, test } from "vitest";
import * as z from "zod";
import { App, dataIn, route, suspending, throwing, withoutData } from "../support/served-app.tsx";

const item = route("/item/[id]", { loader: ({ id }) => id, title: ({ id }) => `Item ${id}` });
const prerender = (url, options, others) =>
  prerenderApp(<App />, { routes: { item, x: route("/x", options) }, url, ...others });

test("a page has its HTML, data and title, and its url has no base", async () => {
  const { html, links, head } = await prerender("/item/é", {}, { base: "/app/" });
  expect([withoutData(html), links, head]).toEqual(["<p>é</p>", new Set(), { title: "Item é" }]);
  expect(JSON.parse(dataIn(html)).url).toBe("/app/item/%C3%A9");
});

test("links has the path of each anchor that matches a route, without the base", async () => {
  const Late = suspending(sleep(1), () => <a href={item.href({ id: "late" })}>late</a>);
  const markdown = `<A HREF='/app/item/a&amp;b'></A><!-- <a href="/app/item/comment"> -->`;
  const ignored = ["/item/1", "/app/file.pdf", "https://other.example/app/x", "mailto:a@b", "#top"];
  const renderComponent = () => (
    <>
      <item.Link id="a b" urlHash="part" />
      <Late />
      <div dangerouslySetInnerHTML={{ __html: markdown }} />
      {["item/relative?q=1", ...ignored].map((href) => (
        <a key={href} href={href}>
          {href}
        </a>
      ))}
    </>
  );
  const { links } = await prerender("/x", { renderComponent }, { base: "/app" });
  expect([...links]).toEqual(["/item/a%20b", "/item/late", "/item/a&b", "/item/relative"]);
});

test("with trailingSlash, a relative anchor is read from the address that has the slash", async () => {
  const doc = route("/docs/[name]", { renderComponent: () => <a href="../b/">b</a> });
  // The prerenderer takes the slash off each link before it asks for that page.
  const options = { routes: { doc }, url: "/docs/a", trailingSlash: true };
  expect([...(await prerenderApp(<App />, options)).links]).toEqual(["/docs/b/"]);
});

test("links leaves out a page that needs its query, which no file can have", async () => {
  const search = route("/search", { searchParamsValidator: z.object({ q: z.string() }) });
  const home = route("/", { renderComponent: () => <search.Link queryParams={{ q: "a" }} /> });
  const { links } = await prerenderApp(<App />, { routes: { home, search }, url: "/" });
  expect([...links]).toEqual([]);
});

test("under a rewrite, url and links are the addresses that visitors see", async () => {
  const about = route("/[lang]/about", { renderComponent: () => <about.Link lang="de" /> });
  const rewrite = translatePaths("lang", { de: { about: "info" } });
  const { links } = await prerenderApp(<App />, { routes: { about }, rewrite, url: "/en/about" });
  expect([...links]).toEqual(["/de/info"]);
});

test.each([
  ["/404", {}],
  ["/x", { loader: throwing(notFound) }],
])("the 404 of %s is a page", async (url, options) => {
  expect(withoutData((await prerender(url, options)).html)).toBe("not found");
});

test.each([
  [() => item.redirect({ id: "1" }), "/app/item/1", ["/item/1"]],
  [() => redirect("/app/item/1?a=1&b=2"), "/app/item/1?a=1&amp;b=2", ["/item/1"]],
  [() => redirect("https://other.example/", { external: true }), "https://other.example/", []],
])("a redirect is a page with a refresh and no data, case %#", async (make, url, links) => {
  expect(await prerender("/x", { guard: throwing(make) }, { base: "/app" })).toEqual({
    html: `<noscript><meta http-equiv="refresh" content="0; url=${url}"></noscript>`,
    links: new Set(links),
    head: {},
  });
});

test.each([
  [{ loader: throwing(() => new Error("no database")) }, "no database"],
  [{ loader: throwing(() => httpError(403)) }, "403"],
  [{ loader: () => new Date(0), renderComponent: () => null }, "(Date)"],
  [{ renderComponent: throwing(() => new Error("no view")) }, "no view"],
])("any other failure rejects with the address and the cause, case %#", async (options, cause) => {
  const error = await prerender("/x", options).catch((error) => error);
  expect(error.message).toContain('Cannot prerender "/x"');
  expect(error.message).toContain(cause);
  expect(error.cause.message).toContain(cause);
});
