import { createLayout } from "preact-signpost";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { makeRouter, page } from "../../support/app.tsx";
import { routes, withLink } from "../../support/linked-app.tsx";

describe("a route", () => {
  const parent = createLayout({
    routePattern: "/u/[user]",
    searchParamsValidator: z.object({ tab: z.number().default(1) }),
    renderComponent: () => null,
  });
  const order = page("/o/[id]", { parent, hashValidator: z.enum(["top"]) });

  test("has its parents' pattern and params", () => {
    expect([order.pattern, page("/", { parent }).pattern]).toEqual([
      "/u/[user]/o/[id]",
      "/u/[user]",
    ]);
    expect(order.href({ user: "a", id: "1", queryParams: { tab: 2 } })).toBe("/u/a/o/1?tab=2");
  });

  test("parses an href", () => {
    expect(order.parse("https://app.example/u/a/o/1#top")).toEqual({
      user: "a",
      id: "1",
      queryParams: { tab: 1 },
      urlHash: "top",
    });
    expect(order.parse("/u/a/o/1#other").urlHash).toBeUndefined();
    expect([order.parse("/u/a"), order.parse("http://"), order.parse("/u/%/o/1")]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test.each(["/app", "/app/", "app"])("under the base %s includes it in hrefs", async (base) => {
    const { anchor, router, text } = withLink(<routes.item.Link id="7" />, "/app", { base });
    expect([text(), anchor.getAttribute("href"), routes.home.href()]).toEqual([
      "/",
      "/app/list/7",
      "/app/",
    ]);
    await routes.item.routeTo({ id: "7" });
    expect(router.location.value).toMatchObject({ href: "/app/list/7", pathname: "/list/7" });
    expect(anchor.getAttribute("aria-current")).toBe("page");
    expect([routes.item.parse("/app/list/7").id, routes.item.parse("/list/7")]).toEqual([
      "7",
      undefined,
    ]);
  });

  test.each(["/application", "/list"])("%s is outside the base /app, so not found", (href) => {
    const { text, anchor } = withLink(<routes.list.Link />, href, { base: "/app" });
    expect([text(), anchor.getAttribute("aria-current")]).toEqual(["not found", null]);
  });

  test("a base with other letters is escaped", () => {
    makeRouter(routes, "/", { base: "/menü" });
    expect(routes.list.href()).toBe("/men%C3%BC/list");
  });
});
