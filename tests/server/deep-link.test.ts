import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { createLayout, createMemoryHistory, createRoute, createRouter } from "preact-signpost";
import { describe, expect, test } from "vitest";
import { writeScript } from "../../src/vite/deep-link.ts";
import { App } from "../../src/vite/read/app.ts";
import { Resolver } from "../../src/vite/read/resolver.ts";

/**
 * A level is `{ pattern, parent?, isLayout?, showsNotFound?, earlyFetch? }`, where `parent` is an
 * index. Its file is named for its own index, and by default it fetches its params.
 */
async function scriptFor(levels, options = {}) {
  const code = levels.map(
    ({ pattern, parent, isLayout, showsNotFound, earlyFetch }, n) =>
      `const level${n} = signpost.${isLayout ? "createLayout" : "createRoute"}({
        routePattern: ${JSON.stringify(pattern)},
        ${parent === undefined ? "" : `parent: level${parent},`}
        ${showsNotFound ? "renderNotFound() {}," : ""}
        ${isLayout || earlyFetch === null ? "" : `earlyFetch: ${earlyFetch ?? "(params) => [JSON.stringify(params)]"},`}
        loader: () => import("${n}.js"),
      });`,
  );
  const resolve = async (specifier) => (specifier.endsWith(".js") ? specifier : undefined);
  const app = new App("/", () => "{}", new Resolver(resolve));
  await app.read("/routes.ts", `import * as signpost from "preact-signpost";${code.join("\n")}`);
  await app.resolveImports(app.levels);
  await app.placeLevels();
  expect([...app.unread]).toEqual([]);
  return writeScript({
    levels: app.levels,
    urlsOf: ({ imports }) => imports,
    base: "",
    ...options,
  });
}

/** The indexes of the levels whose files the script asks for at an address, and what it fetches. */
function run(script, address) {
  const [levels, fetched] = [[], []];
  const location = new URL(`http://app.example${address}`);
  const document = {
    baseURI: location.href,
    currentScript: {},
    createElement: () => ({}),
    head: { append: ({ href }) => levels.push(Number.parseInt(href, 10)) },
  };
  const page = { location, document, URL, URLSearchParams };
  runInNewContext(
    script,
    Object.assign(page, { self: page, fetch: async (url) => fetched.push(url) }),
  );
  return { levels, fetched };
}

/** The same of the router itself, or `undefined` if it refuses the routes. */
function routerFor(levels, base) {
  const made = [];
  for (const [n, { pattern, parent, isLayout, showsNotFound }] of levels.entries()) {
    made[n] = (isLayout ? createLayout : createRoute)({
      routePattern: pattern,
      ...(parent === undefined ? {} : { parent: made[parent] }),
      ...(showsNotFound ? { renderNotFound: () => null } : {}),
      meta: ({ queryParams, urlHash, historyState, loaderData, ...params }) => ({ n, params }),
      renderComponent: () => null,
    });
  }
  const routes = { ...made };
  return async (address) => {
    const router = createRouter({ routes, base, history: createMemoryHistory(address) });
    await router.load();
    return router.matches.value.map(({ meta }) => meta);
  };
}

const asTexts = (params) =>
  Object.fromEntries(
    Object.entries(params)
      .filter(([, value]) => value?.length)
      .map(([name, value]) => [name, [value].flat().map(encodeURIComponent).join("/")]),
  );

test("the script picks the levels and the params that the router picks", async () => {
  const inner = ["a", "b", "É", "[#]", "[#]", "[#?]", "[#?]", "v[#]", "[#].é", "index.html"];
  const segments = (most, last = []) =>
    fc.tuple(
      fc.array(fc.constantFrom(...inner), { maxLength: most }),
      fc.constantFrom("", "", ...last),
    );
  const layout = fc.record({ parts: segments(1), showsNotFound: fc.boolean() });
  const route = fc.record({
    parts: segments(3, ["[...#]", "[...#?]", "[...#].é"]),
    parent: fc.constantFrom(undefined, 0, 1),
  });
  const texts = [
    "a",
    "A",
    "b",
    "%C3%A9",
    "e%CC%81",
    "v1",
    "v",
    "x.%C3%89",
    "a%2Fb",
    "index.html",
    "",
  ];
  const path = fc
    .array(fc.constantFrom(...texts), { maxLength: 4 })
    .map((all) => `/${all.join("/")}`);
  let [compared, matched] = [0, 0];

  const property = fc.asyncProperty(
    fc.tuple(layout, layout),
    fc.array(route, { minLength: 1, maxLength: 5 }),
    fc.array(path, { minLength: 25, maxLength: 25 }),
    fc.constantFrom("", "/app"),
    async ([outer, nested], routes, paths, base) => {
      const given = [
        { ...outer, isLayout: true },
        { ...nested, isLayout: true, parent: 0 },
        ...routes,
      ];
      let names = 0;
      const levels = given.map(({ parts, ...level }) => ({
        ...level,
        pattern: `/${parts.flat().filter(Boolean).join("/")}`.replace(/#/g, () => `p${names++}`),
      }));
      // Two routes of one shape are the app's mistake, which the full build refuses.
      const shapeOf = ({ pattern, parent }) =>
        `${parent === undefined ? "" : shapeOf(levels[parent])}${pattern}`.replace(/p\d+|\/$/g, "");
      fc.pre(new Set(levels.slice(2).map(shapeOf)).size === routes.length);

      const script = await scriptFor(levels, { base });
      const open = routerFor(levels, base);
      for (const address of paths.map((one) => `${base}${one}`.replace(/^\/+/, "/"))) {
        const shown = await open(address);
        const last = shown.at(-1);
        const { levels: picked, fetched } = run(script, address);
        expect([address, picked, fetched.map((text) => JSON.parse(text))]).toEqual([
          address,
          shown.map(({ n }) => n),
          last?.n > 1 ? [asTexts(last.params)] : [],
        ]);
        compared++;
        if (last?.n > 1) matched++;
      }
    },
  );
  await fc.assert(property, { seed: 23, numRuns: Number(process.env.RUNS ?? 60) });
  expect(matched / compared).toBeGreaterThan(0.2);
});

describe.each([
  ["with", undefined],
  ["without", null],
])("%s an earlyFetch", (_, earlyFetch) => {
  const levels = ["/", "/items/[id]", "/files/[...path]", "/v[n]", "/files/[...path].md"].map(
    (pattern) => ({
      pattern,
      earlyFetch,
    }),
  );

  test.each([
    ["/items/7", {}, [1]],
    ["/ITEMS/7/?x#/files/a", {}, [1]],
    ["/files/a/b", {}, [2]],
    ["/files/a/b.MD", {}, [4]],
    ["/files/a.md/b", {}, [2]],
    ["/files/a/.md", {}, [2]],
    ["/v2", {}, [3]],
    ["/App/items/7", { base: "/app" }, [1]],
    ["/app", { base: "/app" }, [0]],
    ["/any/where/index.html", { base: "./" }, [0]],
    ["/page.html#/items/7?x", { usesHash: "always" }, [1]],
    ["/page.html#top", { usesHash: "always" }, [0]],
    ["/#/items/7", { usesHash: "maybe" }, [1]],
    ["/items/7#top", { usesHash: "maybe" }, [1]],
    ["/items/7", { skipsHome: true }, [1]],
    ["/", { skipsHome: true }, []],
    ["/items/%", {}, []],
    ["/items/%ED%A0%80", {}, []],
    ["/items", {}, []],
    ["/files", {}, []],
    ["/v", {}, []],
    ["/constructor", {}, []],
    ["/items/7", { base: "/app" }, []],
    ["/apple", { base: "/app" }, []],
  ])("%s, with %j, picks %j and throws nothing", async (address, options, picked) => {
    const { levels: found, fetched } = run(await scriptFor(levels, options), address);
    expect([found, fetched.length]).toEqual([picked, earlyFetch === null ? 0 : picked.length]);
  });
});

test("a pattern and a function stay text in the script", async () => {
  const script = await scriptFor([
    {
      pattern: "/</script><!--'\"`$&\u2028é/[id]",
      earlyFetch: '({ id }) => ["</SCRIPT>é" + id]',
    },
  ]);
  expect(script).not.toMatch(/<\/script|<!--|[^ -~]/i);
  const address = encodeURI('/</script><!--\'"`$&\u2028é/"><b>');
  expect(run(script, address).fetched).toEqual(["</SCRIPT>é%22%3E%3Cb%3E"]);
});

test("a function that returns no list asks for nothing", async () => {
  const script = await scriptFor([{ pattern: "/", earlyFetch: '() => "/api"' }]);
  expect(run(script, "/").fetched).toEqual([]);
});

test("a function that throws costs only its own requests", async () => {
  const script = await scriptFor([
    { pattern: "/", earlyFetch: '(_, search) => [search.get("q").trim()]' },
  ]);
  expect([run(script, "/"), run(script, "/?q=+a")]).toEqual([
    { levels: [0], fetched: [] },
    { levels: [0], fetched: ["a"] },
  ]);
});
