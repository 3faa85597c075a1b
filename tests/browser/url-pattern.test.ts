import fc from "fast-check";
import { expect, test } from "vitest";
import { useFixture } from "../support/fixture.ts";

const open = useFixture();

test("toUrlPattern writes the syntax of URLPattern", async () => {
  const tab = await open("/");
  const written = await tab.run(() =>
    [
      "/",
      "/t/[region]/[slug?]",
      "/@[user]/[name].json",
      "/f/[...path]",
      "/f/[...path?]",
      "/f/[...path].md",
      "/a:b/[user-id]x",
    ].map((routePattern) => toUrlPattern(createRoute({ routePattern }))),
  );
  expect(written).toEqual([
    "/",
    "/t/:region/:slug?",
    "/@:user/:name.json",
    "/f/:path+",
    "/f/:path*",
    "/f/:path+.md",
    "/a\\:b/{:user_id}x",
  ]);
});

test("a pattern leaves out other spellings, and the documented ways cover them", async () => {
  const tab = await open("/");
  const verdicts = await tab.run(() => {
    const route = createRoute({ routePattern: "/about/us" });
    const pathname = toUrlPattern(route);
    const exact = new URLPattern({ pathname });
    const lenient = new URLPattern({ pathname: `${pathname}{/}?` }, { ignoreCase: true });
    return ["/about/us", "/about/us/", "/About/us", "/about//us", "/about/usa"].map((path) => [
      exact.test(path, location.origin),
      lenient.test(path, location.origin),
      !!route.parse(path),
    ]);
  });
  expect(verdicts).toEqual([
    [true, true, true],
    [false, true, true],
    [false, true, true],
    [false, false, true],
    [false, false, false],
  ]);
});

const affix = fc.string({ unit: fc.constantFrom(..."a1é.:*+(){}$ @-_%\\|^~"), maxLength: 2 });
const value = fc
  .string({ unit: fc.constantFrom(..."aé./:*(% ?#"), maxLength: 3 })
  .map((text) => `x${text}`);
const segment = fc.record({
  kind: fc.constantFrom("static", "plain", "affixed", "optional"),
  name: fc.constantFrom("id", "a-b", "a_b", "1", "é", "$"),
  prefix: affix,
  suffix: affix,
  value,
});

function caseOf([segments, end, rest, omitsOptionals, options]) {
  const args = end ? { rest: end !== "/[...rest?]" || !omitsOptionals ? rest : [] } : {};
  const texts = segments.map(({ kind, name: start, prefix, suffix, value }, n) => {
    const name = start + "-".repeat(n);
    if (kind === "static") return `/${prefix}s${suffix}`;
    if (kind !== "optional" || !omitsOptionals) args[name] = value;
    return kind === "affixed"
      ? `/${prefix}[${name}]${suffix}`
      : `/[${name}${kind === "optional" ? "?" : ""}]`;
  });
  return { routePattern: texts.join("") + end || "/", args, options };
}

test("the browser's URLPattern accepts every href of a route, and not a path outside it", async () => {
  const cases = fc.sample(
    fc
      .tuple(
        fc.array(segment, { maxLength: 3 }),
        fc.constantFrom("", "", "/[...rest]", "/[...rest?]", "/[...rest].md", "/[...rest]x"),
        fc.array(value, { minLength: 1, maxLength: 2 }),
        fc.boolean(),
        fc.record({ base: fc.constantFrom("", "/a+pp"), trailingSlash: fc.boolean() }),
      )
      .map(caseOf),
    { seed: 18, numRuns: 1000 },
  );
  const tab = await open("/");
  const { checked, wrong } = await tab.run((cases) => {
    const result = { checked: 0, wrong: [] };
    for (const { routePattern, args, options } of cases) {
      const route = createRoute({ routePattern });
      const router = createRouter({
        ...options,
        routes: { route },
        history: createMemoryHistory(),
      });
      const pathname = toUrlPattern(route);
      const pattern = new URLPattern({ pathname });
      let href;
      try {
        href = route.href(args);
      } catch {
        // An optional that is left out would take the next value.
      }
      router.dispose();
      if (!href) continue;
      result.checked++;
      const isTooWide = options.base && pattern.test("/other", location.origin);
      if (!pattern.test(href, location.origin) || isTooWide) result.wrong.push([pathname, href]);
    }
    return result;
  }, cases);
  expect([wrong, checked > 700]).toEqual([[], true]);
});
