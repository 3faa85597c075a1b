import fc from "fast-check";
import { createExternalRoute, interceptLinks } from "preact-signpost";
import { expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { captureErrors, mount, open, page } from "../../support/app.tsx";

const invoice = createExternalRoute({
  routePattern: "/api/[id].pdf",
  paramsValidator: z.object({ id: z.number() }),
  searchParamsValidator: z.object({ copy: z.boolean().optional() }),
});
const docs = createExternalRoute({ routePattern: "/[...path]", origin: "https://docs.example/" });

test("it has no base and no trailing slash, and may be listed without matching", () => {
  const { text } = open({ invoice, docs }, "/app/api/7.pdf", { base: "/app", trailingSlash: true });
  expect([
    invoice.href({ id: 7, queryParams: { copy: true } }),
    docs.href({ path: ["a"] }),
  ]).toEqual(["/api/7.pdf?copy=true", "https://docs.example/a"]);
  expect([invoice.pattern, invoice.parse("/api/7.pdf").id, text()]).toEqual([
    "/api/[id].pdf",
    7,
    "not found",
  ]);
  expect([
    docs.parse("https://docs.example/a").path,
    docs.parse("https://other.example/a"),
  ]).toEqual([["a"], undefined]);
});

test("its Link is a plain anchor, which even interceptLinks leaves to the browser", () => {
  const outside = <invoice.Link id={7} urlHash="x" class="a" />;
  const { root, address } = open({ all: page("/[...path?]") }, "/", { outside });
  onTestFinished(interceptLinks());
  let wasTaken;
  const record = (event) => {
    wasTaken = event.defaultPrevented;
    event.preventDefault();
  };
  addEventListener("click", record, { once: true });
  root.querySelector("a").click();
  expect([root.firstChild.outerHTML, wasTaken, address()]).toEqual([
    '<a class="a" href="/api/7.pdf#x"></a>',
    false,
    "/",
  ]);
});

test("a Link that cannot be built logs why", () => {
  const errors = captureErrors();
  expect([mount(<invoice.Link />).root.innerHTML, errors()]).toEqual([
    "<a></a>",
    [expect.stringContaining("id: ")],
  ]);
});

test.each([
  "javascript:alert(1)",
  "ftp://a.example",
  "//a.example",
  "a.example",
  "",
  "https://a.example/docs",
  "https://u:p@a.example",
])("the origin %j is refused", (origin) => {
  expect(() => createExternalRoute({ routePattern: "/", origin })).toThrow("must be http(s)");
});

test("no param moves an href to another origin or path", () => {
  const text = fc.string({ unit: fc.constantFrom(..."/\\.@:?#%2e\t a"), maxLength: 5 });
  let written = 0;
  fc.assert(
    fc.property(
      fc.constantFrom(undefined, "https://docs.example"),
      text,
      fc.array(text, { maxLength: 3 }),
      (origin, a, rest) => {
        const route = createExternalRoute({ routePattern: "/[a]/fixed/[...rest?]", origin });
        let url;
        try {
          url = new URL(route.href({ a, rest }), "https://app.example/here/");
        } catch (error) {
          expect(error.message).toContain("no path can carry");
          return;
        }
        written++;
        expect([
          url.origin,
          url.search + url.hash,
          url.pathname.split("/").map(decodeURIComponent),
        ]).toEqual([origin ?? "https://app.example", "", ["", a, "fixed", ...rest]]);
      },
    ),
    { seed: 17, numRuns: 1000 },
  );
  expect(written).toBeGreaterThan(300);
});
