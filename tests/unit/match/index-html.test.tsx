import { interceptLinks } from "preact-signpost";
import { expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { open, page } from "../../support/app.tsx";

const docs = page("/docs", { searchParamsValidator: z.object({ n: z.number().optional() }) });
const routes = { home: page("/"), docs, file: page("/files/[name]"), files: page("/files") };

test.each([
  ["/index.html", "/"],
  ["/docs/index.html?n=1#x", "/docs"],
  ["/DOCS/INDEX.HTML", "/docs"],
  ["/files/index.html", "/files/[name]"],
  ["/docsindex.html", "not found"],
  ["/none/index.html", "not found"],
])("%s shows %s, and stays in the address", (href, shown) => {
  const { text, address } = open(routes, href);
  expect([text(), address()]).toEqual([shown, href]);
});

test("at index.html, the page's Link is active and its query can be written", async () => {
  const { root, address } = open(routes, "/docs/index.html", { outside: <docs.Link /> });
  expect(root.querySelector("a").getAttribute("aria-current")).toBe("page");
  expect([await docs.setQueryParams({ n: 2 }), address()]).toEqual([true, "/docs/index.html?n=2"]);
});

test("a link to index.html is not the route's, for parse or for interceptLinks", () => {
  const { root, address } = open(routes, "/", { outside: <a href="/docs/index.html">file</a> });
  onTestFinished(interceptLinks());
  addEventListener("click", (event) => event.preventDefault(), { once: true });
  root.querySelector("a").click();
  expect([address(), docs.parse("/docs/index.html")]).toEqual(["/", undefined]);
});
