import { type } from "arktype";
import { createRedirect, navigate, redirect } from "preact-signpost";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { open, page } from "../../support/app.tsx";
import { layout } from "../../support/logged-app.tsx";

const item = page("/new/[id]", {
  omitDefaults: true,
  searchParamsValidator: z.object({ page: z.number().default(1), q: z.string().optional() }),
});

describe.each([
  ["zod", z.object({ p: z.number().default(1) })],
  ["valibot", v.object({ p: v.optional(v.number(), 1) })],
  ["arktype", type({ p: "number = 1" })],
])("with %s", (_, searchParamsValidator) => {
  const old = createRedirect({
    parent: layout("/old"),
    routePattern: "/[id]",
    searchParamsValidator,
    to: ({ id, queryParams }) =>
      item.redirect({ id, queryParams: { page: queryParams.p, q: undefined } }),
  });

  test.each([
    ["/old/7", "/new/7"],
    ["/old/7?p=2#x", "/new/7?page=2#x"],
    ["/old/7?utm=a+b&p=2&page=9&q=gone", "/new/7?page=2&utm=a+b"],
    ["/old/7?page=9", "/new/7"],
  ])("%s goes to %s, and leaves no entry", async (from, to) => {
    const { address } = open({ item, old }, "/app/", { base: "/app" });
    await navigate(`/app${from}`);
    expect(address()).toBe(`/app${to}`);
    await navigate(-1);
    expect(address()).toBe("/app/");
  });
});

test.each([
  [() => item.redirect({ id: "1", urlHash: "own" }), "/new/1?a=1#own"],
  [() => redirect("/new/2?a=2"), "/new/2?a=2#x"],
])("what it gives wins over what is carried", (to, href) => {
  const old = createRedirect({ routePattern: "/", to });
  expect(open({ item, old }, "/?a=1#x").address()).toBe(href);
});

test("a to() that returns anything else says what to return", () => {
  const old = createRedirect({ routePattern: "/", to: () => "/new/1" });
  const { text } = open({ old }, "/", { view: { renderError: ({ error }) => error.message } });
  expect(text()).toBe('The to() of "/" must return route.redirect(args).');
});

test.each([
  ["zod", z.object({ p: z.number(), range: z.object({ min: z.number() }) })],
  ["valibot", v.object({ p: v.number(), range: v.object({ min: v.number() }) })],
])("with %s, a key with a dot is carried unless it was read", (_, searchParamsValidator) => {
  const old = createRedirect({
    routePattern: "/",
    searchParamsValidator,
    to: () => item.redirect({ id: "1" }),
  });
  expect(open({ item, old }, "/?p=1&p.size=9&range.min=1").address()).toBe("/new/1?p.size=9");
});
