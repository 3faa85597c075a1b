import { navigate } from "preact-signpost";
import { expect, test } from "vitest";
import * as z from "zod";
import { makeRouter, open, page, thrower } from "../../support/app.tsx";
import { cachedApp } from "../../support/cached-app.tsx";
import { layout } from "../../support/logged-app.tsx";

const org = layout("/[lang?]/org/[org]", { title: "Org", meta: { crumb: "Org" } });
const item = page("/[id]", {
  parent: org,
  paramsValidator: z.object({ id: z.number() }),
  searchParamsValidator: z.object({ n: z.number().default(1) }),
  loader: ({ id }) => `data ${id}`,
  meta: ({ id, loaderData }) => ({ crumb: `${id} ${loaderData}` }),
});

test("matches lists the levels shown, outermost first, and is empty before the first commit", async () => {
  const { router } = makeRouter({ item }, "/app/org/a%20b/7?n=2", { base: "/app" });
  expect(router.matches.value).toEqual([]);
  await router.load();
  const params = { org: "a b" };
  expect(router.matches.value).toEqual([
    {
      route: org,
      pattern: org.pattern,
      href: "/app/org/a%20b",
      params,
      queryParams: {},
      title: "Org",
      meta: { crumb: "Org" },
    },
    {
      route: item,
      pattern: item.pattern,
      href: "/app/org/a%20b/7",
      params: { ...params, id: 7 },
      queryParams: { n: 2 },
      loaderData: "data 7",
      meta: { crumb: "7 data 7" },
    },
  ]);
  expect(router.matches.value[1].route).toBe(item);
});

test("a meta that throws gives the error view, and its level is not listed", () => {
  const bad = page("/bad", { parent: org, meta: thrower(1), renderError: () => "failed" });
  const { router, text } = open({ bad }, "/org/a/bad");
  expect([text(), router.matches.value.map(({ route }) => route)]).toEqual(["(failed)", [org]]);
});

test("a refresh updates meta", async () => {
  const { fill, answer, router } = cachedApp({}, { meta: ({ loaderData }) => ({ loaderData }) });
  await fill("/a", "old");
  await navigate("/a");
  await answer("new");
  expect(router.matches.value[0].meta).toEqual({ loaderData: "new" });
});
