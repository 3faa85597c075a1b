import { act } from "preact/test-utils";
import { createCache, navigate, redirect } from "preact-signpost";
import { RouterDevtools } from "preact-signpost/devtools";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { open, page, thrower } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";
import { isFullBuild } from "../../support/build.ts";
import { layout } from "../../support/logged-app.tsx";

const circular = { text: "<img src=x>" };
circular.self = circular;
const guard = vi.fn();
const shop = layout("/shop", { guard });
const routes = {
  item: page("/[id]", {
    parent: shop,
    paramsValidator: z.object({ id: z.number() }),
    searchParamsValidator: z.object({ n: z.number().default(1) }),
    cache: createCache(),
    loader: async () => circular,
  }),
  fresh: page("/new", { parent: shop }),
  any: page("/[...rest]", { parent: shop }),
  old: page("/old", { guard: thrower(redirect("/shop/new")) }),
  slow: page("/slow", { loader: () => deferred().promise }),
  broken: page("/broken", {
    loader: () => Promise.reject(new Error("down")),
    renderError: () => "",
  }),
};

async function openPanel(href) {
  let app;
  await act(() => {
    app = open(routes, href, { outside: <RouterDevtools /> });
  });
  const shadow = app.root.firstChild.shadowRoot;
  shadow.querySelector("button").click();
  await flush();
  const dropTimes = () =>
    shadow
      .querySelectorAll(".time")
      .forEach((time) => void Object.assign(time, { textContent: " " }));
  const texts = (selector) =>
    dropTimes() ?? [...shadow.querySelectorAll(selector)].map((node) => node.textContent);
  return { ...app, shadow, texts };
}

test.skipIf(isFullBuild)("in production it renders nothing", () => {
  expect(open({}, "/", { outside: <RouterDevtools /> }).root.innerHTML).toBe("not found");
});

describe.runIf(isFullBuild)("the panel", () => {
  test("marks the match in the tree, and shows each level's values as text", async () => {
    const { texts, shadow, text } = await openPanel("/shop/7?n=2");
    expect(texts(".tree [aria-current] code")).toEqual(["/shop", "/[id]"]);
    expect(texts("[aria-label$=Shown] .card")[1]).toMatch(
      /cached 0 s ago.*{id: 7}.*{n: 2}.*<img src=x>/,
    );
    expect([shadow.querySelector("img"), text()]).toEqual([null, "(/[id])"]);
  });

  test("has the navigations from the first on, with their calls, redirects, aborts and errors", async () => {
    const { texts } = await openPanel("/shop/7");
    navigate("/slow");
    await navigate("/old");
    await navigate("/broken");
    expect(texts("ol > li")).toEqual([
      expect.stringMatching(/^push\/broken500.*loader \/broken down$/),
      expect.stringMatching(/^push\/shop\/new200.*guard \/shop $/),
      expect.stringMatching(
        /^push\/oldredirected to \/shop\/new.*guard \/old redirect to \/shop\/new$/,
      ),
      expect.stringMatching(/^push\/slowaborted.*loader \/slow aborted$/),
      expect.stringMatching(/^load\/shop\/7200.*guard \/shop loader \/shop\/\[id\] $/),
    ]);
    for (let n = 0; n < 60; n++) await navigate(`/shop/new?${n}`);
    expect(texts("ol > li")).toHaveLength(50);
  });

  test("has a bar for a preload that a navigation takes over", async () => {
    const { texts } = await openPanel("/");
    routes.item.preload({ id: 7 });
    await navigate("/shop/7");
    expect(texts("ol > li")[0]).toMatch(/guard \/shop preloaded \/shop\/\[id\] $/);
  });

  test.each([
    [
      "/shop/new",
      /^\/shop\/new wins.*\[id\] loses: the paramsValidator.*"new".*rest\] loses: it is less specific/,
    ],
    ["shop/7?n=x", /^\/shop\/\[id\] winsInvalid query\. n: /],
    ["/old/more", /^No route matches.*\/old loses: it has no place for "more"/],
    ["/shop", /needs one more segment/],
    ["https://x.example/", /outside the app/],
  ])("says who wins %s, and runs no guard for it", async (value, verdict) => {
    const { shadow, texts, address } = await openPanel("/");
    guard.mockClear();
    Object.assign(shadow.querySelector("input"), { value }).dispatchEvent(new Event("input"));
    await flush();
    expect([texts(".verdict")[0], guard.mock.calls, address()]).toEqual([
      expect.stringMatching(verdict),
      [],
      "/",
    ]);
  });
});
