import { createRewrite, Router, relativeTo } from "preact-signpost";
import { createHandler, prerenderApp } from "preact-signpost/server";
import { describe, expect, test, vi } from "vitest";
import { createShop, REWRITES } from "../support/rewritten-shop.tsx";

const template = '<html><head></head><body><div id="app"></div></body></html>';
const request = (href) => new Request(`https://shop.example${href}`);

/** A product page with a language switch, and an href that its loader makes after an await. */
function linkedShop(rewrite) {
  const { shop, routes } = createShop({
    async loader({ lang }) {
      await new Promise((resolve) => setTimeout(resolve));
      return routes.list.href({ lang });
    },
    renderComponent({ loaderData }) {
      const { Link } = relativeTo(shop);
      return [
        <a key="list" href={loaderData}>
          List
        </a>,
        <Link key="switch" lang="en" />,
      ];
    },
  });
  return { routes, rewrite, base: "/app" };
}

const hrefsIn = (html) => [...html.matchAll(/<a [^>]*?href="(.*?)"/g)].map(([, href]) => href);

describe.each(REWRITES)("under $name", ({ rewrite, de, en }) => {
  test("a handler's pages link to the visitor's URLs, beside a handler with no rewrite", async () => {
    const options = { ...linkedShop(rewrite), template };
    const responses = await Promise.all([
      createHandler(<Router />, options)(request(de("/produkte/5"))),
      createHandler(<Router />, { ...options, rewrite: undefined })(request("/app/de/products/5")),
    ]);
    expect(
      await Promise.all(responses.map(async (response) => hrefsIn(await response.text()))),
    ).toEqual([
      [de("/produkte"), en("/products/5")],
      ["/app/de/products", "/app/en/products/5"],
    ]);
  });

  test("a handler's Location is the visitor's URL, which does not redirect again", async () => {
    const handle = createHandler(<Router />, { ...linkedShop(rewrite), template });
    const { status, headers } = await handle(request(de("/moved/5")));
    expect([status, headers.get("Location")]).toEqual([302, de("/produkte/5")]);
    expect((await handle(request(headers.get("Location")))).status).toBe(200);
  });

  test("a prerendered page links to the visitor's URLs, and lists their paths", async () => {
    const withoutBase = (href) => href.slice("/app".length);
    const url = withoutBase(de("/produkte/5"));
    const { html, links } = await prerenderApp(<Router />, { ...linkedShop(rewrite), url });
    const hrefs = [de("/produkte"), en("/products/5")];
    expect([hrefsIn(html), [...links]]).toEqual([
      hrefs,
      hrefs.map((href) => withoutBase(href).split("?")[0]),
    ]);
  });
});

test("an untranslated URL gets one 301, which also adds the trailing slash", async () => {
  const options = { ...linkedShop(REWRITES[0].rewrite), template, trailingSlash: true };
  const handle = createHandler(<Router />, options);
  const { status, headers } = await handle(request("/app/de/PRODUCTS/%C3%A9?n=1"));
  expect([status, headers.get("Location")]).toEqual([301, "/app/de/produkte/%C3%A9/?n=1"]);
  expect((await handle(request(headers.get("Location")))).status).toBe(200);
});

test("what input throws is a 500 that goes to onError, and fails a prerender", async () => {
  vi.spyOn(console, "error").mockImplementation(() => {});
  const error = new Error("No words.");
  const input = () => {
    throw error;
  };
  const [options, onError] = [linkedShop(createRewrite({ input, output() {} })), vi.fn()];
  const response = await createHandler(<Router />, { ...options, template, onError })(
    request("/app/a"),
  );
  expect([response.status, onError.mock.calls[0][0]]).toEqual([500, error]);
  await expect(prerenderApp(<Router />, { ...options, url: "/a" })).rejects.toThrow("No words.");
});
