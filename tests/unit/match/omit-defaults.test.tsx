import fc from "fast-check";
import { createLayout, navigate } from "preact-signpost";
import * as v from "valibot";
import { expect, test } from "vitest";
import * as z from "zod";
import { open, page, thrower } from "../../support/app.tsx";

const letters = z.codec(z.string(), z.instanceof(Set), {
  decode: (text) => new Set(text),
  encode: (set) => [...set].join(""),
});
const searchParamsValidator = z.object({
  page: z.number().default(1),
  q: z.string().default(""),
  tag: z.array(z.string()),
  sort: z.enum(["id", "name"]).catch("id"),
  day: z.date().nullable().default(null),
  flags: letters.prefault("ab"),
});
const list = page("/", { searchParamsValidator, omitDefaults: true });

test.each([
  [{ page: 1, q: "", tag: [], sort: "id", day: null, flags: new Set("ab") }, "/"],
  [{ page: 2, q: "", tag: ["a"], sort: "id" }, "/?page=2&tag=a"],
  [{ page: 1, flags: new Set("c") }, "/?flags=c"],
])("href leaves the defaults out of %o", (queryParams, href) => {
  expect(list.href({ queryParams })).toBe(href);
});

test("a layout's holds inside it, unless a level says otherwise, and for any validator", () => {
  const parent = createLayout({ routePattern: "/", omitDefaults: true, renderComponent() {} });
  const options = { parent, searchParamsValidator: v.object({ n: v.optional(v.number(), 1) }) };
  const hrefs = [options, { ...options, omitDefaults: false }].map((options) =>
    page("/", options).href({ queryParams: { n: 1 } }),
  );
  expect(hrefs).toEqual(["/", "/?n=1"]);
});

test("every way to write follows it, a kept key is removed, and an address is not rewritten", async () => {
  const queryParams = { page: 1 };
  let signal;
  const route = page("/", {
    searchParamsValidator,
    omitDefaults: true,
    renderComponent: () => {
      signal = route.useQuerySignal("page");
      return <route.Link keepQueryParams queryParams={queryParams} />;
    },
  });
  const old = page("/old", { guard: thrower(route.redirect({ queryParams })) });
  const { address, root } = open({ route, old }, "/?page=1&sort=id");
  expect(address()).toBe("/?page=1&sort=id");

  for (const [write, href] of [
    [() => root.querySelector("a").click(), "/?q=a"],
    [() => route.routeTo({ queryParams }, { keepQueryParams: true }), "/?q=a"],
    [() => route.setQueryParams(queryParams), "/?q=a"],
    [() => signal.value--, "/?q=a"],
    [() => navigate("/old"), "/"],
  ]) {
    await navigate("/?page=2&q=a");
    await write();
    expect(address()).toBe(href);
  }
});

test("the round trip holds", () => {
  const values = fc.record({
    page: fc.constantFrom(1, 2),
    q: fc.constantFrom("", " ", "a"),
    tag: fc.array(fc.constantFrom("", "a"), { maxLength: 2 }),
    sort: fc.constantFrom("id", "name"),
    day: fc.constantFrom(null, new Date(0)),
    flags: fc.constantFrom("", "ab").map((text) => new Set(text)),
  });
  fc.assert(
    fc.property(values, (queryParams) => {
      expect(list.parse(list.href({ queryParams })).queryParams).toEqual(queryParams);
    }),
    { seed: 14, numRuns: 300 },
  );
});
