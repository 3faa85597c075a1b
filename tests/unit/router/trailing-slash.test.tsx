import fc from "fast-check";
import { navigate } from "preact-signpost";
import { expect, test } from "vitest";
import { cleanUp, open, page, thrower } from "../../support/app.tsx";

const options = { trailingSlash: true, base: "/app" };

test.each([
  ["/", {}, "/app/"],
  ["/a", { queryParams: { n: 1 }, urlHash: "x" }, "/app/a/?n=1#x"],
  ["/[name]", { name: "a.txt" }, "/app/a.txt/"],
  ["/[...path]", { path: ["a", "b.txt"] }, "/app/a/b.txt/"],
  ["/[...path].md", { path: ["a", "b"] }, "/app/a/b.md"],
  ["/feed.xml", {}, "/app/feed.xml"],
  ["/[name].json", { name: "a" }, "/app/a.json"],
  ["/feed.xml/[page?]", {}, "/app/feed.xml"],
  ["/feed.xml/[page?]", { page: "2" }, "/app/feed.xml/2/"],
  ["/.well-known", {}, "/app/.well-known/"],
])("the href of %s with %j is %s, however it is reached", async (pattern, args, href) => {
  const route = page(pattern);
  const old = page("/the/old/one/here", { guard: thrower(route.redirect(args)) });
  const { address, root, router } = open({ route, old }, "/", {
    ...options,
    outside: <route.Link {...args} />,
  });
  expect([route.href(args), root.querySelector("a").getAttribute("href")]).toEqual([href, href]);
  await navigate("/app/the/old/one/here");
  expect([address(), router.matches.value[0].href]).toEqual([href, href.split("?")[0]]);
});

test("active links and the round trip hold, at either spelling", () => {
  const parts = fc.array(fc.constantFrom("a", "b.txt", "[#]", "[#].json", "@[#]"), {
    maxLength: 3,
  });
  const text = fc
    .string({ unit: fc.constantFrom(..."a./é% "), minLength: 1 })
    .map((text) => `x${text}`);
  fc.assert(
    fc.property(parts, text, fc.boolean(), (parts, value, hasRest) => {
      const pattern = `/${[...parts.map((part, n) => part.replace("#", `p${n}`)), ...(hasRest ? ["[...rest]"] : [])].join("/")}`;
      const route = page(pattern);
      const args = Object.fromEntries(
        [...pattern.matchAll(/\[\.*(\w+)\]/g)].map(([, name]) => [
          name,
          name === "rest" ? [value] : value,
        ]),
      );
      open({ route }, "/", options);
      const href = route.href(args);
      for (const address of [href, href.endsWith("/") ? href.slice(0, -1) : `${href}/`]) {
        const { root } = open({ route }, address, {
          ...options,
          outside: <route.Link {...args} />,
        });
        expect(root.querySelector("a").getAttribute("aria-current")).toBe("page");
        expect(route.parse(address)).toEqual({ ...args, queryParams: {} });
      }
      cleanUp();
    }),
    { seed: 16, numRuns: 200 },
  );
});
