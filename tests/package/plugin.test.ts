// What the plugin reads in an app's text, and what it writes into the build.
import { mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { dirname, join, resolve } from "node:path";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import preact from "@preact/preset-vite";
import { build, createLogger, resolveConfig } from "vite";
import { describe, expect, test } from "vitest";
import { signpost } from "../../src/vite/index.ts";
import { productionAlias } from "../../vite.config.ts";
import { useScratchFolder } from "../support/consumer.ts";

const scratch = useScratchFolder();
const IMPORTS =
  'import { createAsyncLayout, createAsyncRoute, createLayout, createRoute, createRouter } from "preact-signpost";';
const ENTRY = '<script type="module" src="/main.ts"></script>';

/** Builds an app of these files. Unless they say otherwise, it has the pages A, B and C. */
async function buildApp(files, { plugins = [], ...config } = {}) {
  const root = mkdtempSync(join(scratch, "app-"));
  const pages = [..."ABC"].map((name) => [`${name}.ts`, `export default "page ${name}";`]);
  const all = { "index.html": `<head>${ENTRY}</head>`, ...Object.fromEntries(pages), ...files };
  for (const [name, text] of Object.entries(all)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  mkdirSync(join(root, "node_modules"));
  symlinkSync(resolve("node_modules/preact"), join(root, "node_modules/preact"), "junction");

  const warnings = [];
  process.env.NODE_ENV = "production";
  await build({
    root,
    configFile: false,
    logLevel: "error",
    customLogger: { ...createLogger("silent"), warn: (text) => warnings.push(text) },
    resolve: { alias: productionAlias },
    plugins: [...plugins, signpost()],
    ...config,
  });
  const read = (name) => readFileSync(join(root, "dist", name), "utf8");
  const scriptOf = (name) => /<script>(.*?)<\/script>/s.exec(read(name))?.[1] ?? "";

  /** What the inline script asks for at an address. */
  function askedAt(address, name = "index.html") {
    const asked = [];
    const append = ({ href }) => asked.push(withoutHashes(href).replace(/^\/assets\//, ""));
    const document = { currentScript: {}, createElement: () => ({}), head: { append } };
    const location = new URL(address, "http://app.example");
    const page = {
      document,
      location,
      URL,
      URLSearchParams,
      fetch: async (url) => asked.push(url),
    };
    runInNewContext(scriptOf(name), Object.assign(page, { self: page }));
    return asked;
  }
  const unread = warnings.filter((text) => text.startsWith("signpost"));
  return { root, read, scriptOf, askedAt, unread };
}

const withoutHashes = (text) => text.replace(/-[\w-]{8}\.(js|css)/g, ".$1");
const LAYOUT = 'createAsyncLayout({ routePattern: "/a", renderComponent: () => import("./A.ts") })';
const routeUnder = (parent, more = "") =>
  `createAsyncRoute({ parent: ${parent}, routePattern: "/b", ${more} renderComponent: () => import("./B.ts") });`;

test("it does nothing in the dev server", async () => {
  const { plugins } = await resolveConfig({ configFile: false, plugins: [signpost()] }, "serve");
  expect(plugins.filter(({ name }) => name.startsWith("signpost"))).toEqual([]);
});

describe("reading routes", () => {
  test.each([
    ["a named export", `export const a = ${LAYOUT};`, 'import { a } from "./layout";', "a"],
    ["a default export", `export default ${LAYOUT};`, 'import a from "./layout";', "() => a"],
    [
      "a renamed export",
      `const x = ${LAYOUT} satisfies object; export { x as y };`,
      'import { y as a } from "./layout";',
      "function () { return a!; }",
    ],
    [
      "a member of an object",
      `const inner = { a: ${LAYOUT} }; export const all = { get group() { return { ...inner }; } } as const;`,
      'import * as layout from "./layout"; const { all } = layout;',
      'all.group["a"]',
    ],
    ["an index file", `export const a = ${LAYOUT};`, 'import { ns } from "./barrel";', "ns.a"],
  ])("a parent is followed through %s", async (_, layout, head, parent) => {
    const { askedAt, unread } = await buildApp({
      "layout.ts": IMPORTS + layout,
      "barrel.ts": 'export * from "./circle";',
      "circle.ts": 'export * from "./barrel"; export * as ns from "./layout";',
      "main.ts": IMPORTS + head + routeUnder(parent),
    });
    expect([askedAt("/a/b"), unread]).toEqual([["A.js", "B.js"], []]);
  });

  test("every option's imports count, a lone stylesheet too, but not what the entry has", async () => {
    const { askedAt } = await buildApp({
      "only.css": "a { order: 1 }",
      "main.ts": `${IMPORTS} import c from "./C.ts"; console.log(c);
        const PATTERN = \`/x\`;
        const shared = { routePattern: PATTERN };
        createRoute({
          ...shared,
          guard: () => import("./A"),
          async loader() { await import("./only.css"); await import("./C.ts"); return import(\`./B.ts\`); },
        });`,
    });
    expect(askedAt("/x").sort()).toEqual(["A.js", "B.js", "only.css"]);
  });

  test.each([
    ["a constant", 'const load = () => import("./B.ts");', "renderComponent: load"],
    ["a spread", 'const lazy = { renderComponent: () => import("./B.ts") } as const;', "...lazy"],
    ["another folder", 'import * as pages from "./pages/lazy";', "renderComponent: pages.load"],
  ])("a lazy page's import is followed through %s", async (_, head, option) => {
    const { askedAt, unread } = await buildApp({
      "pages/lazy.ts": 'export function load() { return import("../B"); }',
      "main.ts": `${IMPORTS} ${head}
        window.route = createAsyncRoute({ routePattern: "/x", guard: () => import("./A"), ${option} });`,
    });
    expect([askedAt("/x").sort(), unread]).toEqual([["A.js", "B.js"], []]);
  });

  test("a spread that depends on a condition hides only the options that it may set", async () => {
    const { askedAt, unread } = await buildApp({
      "main.ts": [
        IMPORTS,
        'createRoute({ routePattern: "/a", loader: () => import("./A"), ...(self.on && { guard }) });',
        'createRoute({ routePattern: "/b", loader: () => import("./B"), ...(self.on ? { guard } : {}) });',
        'createRoute({ routePattern: "/c", loader: () => import("./C"), ...(self.on && { parent }) });',
      ].join("\n"),
    });
    expect(["/a", "/b", "/c"].map((path) => askedAt(path))).toEqual([["A.js"], ["B.js"], []]);
    expect(unread).toEqual([expect.stringMatching(/alone: main.ts:4:13 \(parent\)$/)]);
  });

  test("a route that only development has is not in the HTML", async () => {
    const route = (path) =>
      `createRoute({ routePattern: "/${path}", earlyFetch: () => ["/api/${path}"] })`;
    const { read } = await buildApp({
      "main.ts": `${IMPORTS}
        if (import.meta.env.DEV) ${route("debug1")}; else ${route("live1")};
        window.routes = [
          import.meta.env.DEV && ${route("debug2")},
          import.meta.env.PROD ? ${route("live2")} : ${route("debug3")},
          !import.meta.env.PROD && ${route("debug4")},
        ];`,
    });
    expect(read("index.html").match(/(?<=api\/)\w+/g)).toEqual(["live1", "live2"]);
  });

  test("of two routes with one shape, that with a validator is picked, as it is tried first", async () => {
    const { askedAt } = await buildApp({
      "main.ts": `${IMPORTS}
        createRoute({ routePattern: "/[slug]", loader: () => import("./A.ts") });
        createRoute({ routePattern: "/[id]", paramsValidator: schema, loader: () => import("./B.ts") });`,
    });
    expect(askedAt("/7")).toEqual(["B.js"]);
  });

  test("what it cannot read is named in one line, and the rest still works", async () => {
    const { askedAt, unread } = await buildApp({
      "main.ts": [
        IMPORTS,
        `const a = ${LAYOUT};`,
        'createRoute({ routePattern: "/" + name, loader: () => import("./C.ts") });',
        `export const make = (a) => ${routeUnder("a")}`,
        'createRoute({ routePattern: "/c", earlyFetch: urlsFor("c"), loader: () => import(name) });',
        'createAsyncRoute({ parent: a, routePattern: "/d", renderComponent: loadPage });',
        "createRoute(options);",
        '((createRoute) => createRoute({ routePattern: "/e", loader: () => import("./C.ts") }))(log);',
      ].join("\n"),
    });
    expect(unread).toEqual([
      "signpost: cannot read these, and leaves them alone: main.ts:3:15 (routePattern), main.ts:4:47 (parent), main.ts:5:35 (earlyFetch), main.ts:5:75 (import()), main.ts:6:18 (no import()), main.ts:7:1 (options), main.ts:8:19 (callee)",
    ]);
    expect(["/a/b", "/a/d", "/e"].map((path) => askedAt(path))).toEqual([[], ["A.js"], []]);
  });

  test("layouts that are each other's parent are left alone", async () => {
    const { unread } = await buildApp({
      "main.ts": `${IMPORTS}
        const a = createLayout({ parent: () => b, routePattern: "/a" });
        const b = createLayout({ parent: () => a, routePattern: "/b" });`,
    });
    expect(unread).toEqual([expect.stringContaining("(parent)")]);
  });

  test.each([
    ["its own, if that is written out", 'createRouter({ base: "shop/" });', "/shop/x"],
    ["Vite's, if it is not", "createRouter({ base: import.meta.env.BASE_URL });", "/static/x"],
    [
      "that of hydrateApp's options",
      'import { hydrateApp } from "preact-signpost"; hydrateApp(app, root, { base: "/shop" });',
      "/shop/x",
    ],
    ["none, if it is given none", "", "/x"],
  ])("the router's base is %s", async (_, setup, path) => {
    const route = 'createRoute({ routePattern: "/x", loader: () => import("./A.ts") });';
    const { askedAt } = await buildApp(
      { "main.ts": IMPORTS + route + setup },
      { base: "/static/" },
    );
    expect(askedAt(path)).toEqual(["/static/assets/A.js"]);
  });

  test("each HTML file has the routes of its own app, with URLs from its own folder", async () => {
    const app = (page) =>
      `${IMPORTS} createRoute({ routePattern: "/x", loader: () => import("/${page}.ts") });`;
    const { askedAt } = await buildApp(
      {
        "main.ts": app("A"),
        "admin.ts": app("B"),
        "admin/index.html": ENTRY.replace("main", "admin"),
      },
      { base: "./", build: { rolldownOptions: { input: ["index.html", "admin/index.html"] } } },
    );
    expect([askedAt("/x"), askedAt("/x", "admin/index.html")]).toEqual([
      ["assets/A.js"],
      ["../assets/B.js"],
    ]);
  });
});

describe("earlyFetch", () => {
  const appWith = (earlyFetch, head = "") => ({
    "main.ts": `${IMPORTS} ${head}\ncreateRoute({ routePattern: "/[id]", loader: (_, { location }) => location,\n${earlyFetch} });`,
    ".env": "VITE_API=https://api.example",
  });

  test.each([
    ["earlyFetch: ({ id }: Params) => [import.meta.env.VITE_API + id]", "https://api.example7"],
    ["earlyFetch() { const { MODE } = import.meta.env; return [MODE]; }", "production"],
    ["earlyFetch: (p) => { if (p) { var url = location.search; } return [url as Url]; }", "?q=1"],
    [
      "earlyFetch: (_, s) => [...s].map(([key, value]) => JSON.stringify({ key, outer: Number(value) }))",
      '{"key":"q","outer":1}',
    ],
    ["earlyFetch: urls", "/7"],
  ])("%s is copied", async (earlyFetch, url) => {
    const head = 'const outer = 1, url = 2; function urls({ id }) { return ["/" + id]; }';
    expect((await buildApp(appWith(earlyFetch, head))).askedAt("/7?q=1")).toEqual([url]);
  });

  test.each([
    ["() => [API]", 'const API = "/api";', 'main.ts:3:20 uses "API"'],
    ["() => [URL]", 'import URL from "./A.ts";', 'main.ts:3:20 uses "URL"'],
    ["() => [{ api }]", "let api;", 'main.ts:3:22 uses "api"'],
    ["(p = api) => { { let api; } }", "let api;", 'main.ts:3:18 uses "api"'],
    ["() => [__API__]", "", 'main.ts:3:20 uses "__API__"'],
    ["() => [import.meta.url]", "", "main.ts:3:20 uses import.meta"],
    ["() => [this.url]", "", 'main.ts:3:20 uses "this"'],
    ["async () => []", "", "main.ts:3:13 must return its addresses at once"],
  ])("%s fails the build, which names the place", async (fn, head, message) => {
    await expect(buildApp(appWith(`earlyFetch: ${fn}`, head))).rejects.toThrow(message);
  });

  test("taking it out leaves the source map right", async () => {
    const files = appWith(
      'earlyFetch: () => [\n"/é"], title: "marker", guard: () => import("./A.ts")',
    );
    const { read } = await buildApp(files, { build: { sourcemap: true } });
    const [entry] = /assets\/index.*?js/.exec(read("index.html"));
    const lines = read(entry).trim().split("\n");
    const line = lines.findIndex((text) => text.includes("marker"));
    const map = new SourceMap(JSON.parse(read(`${entry}.map`)));
    const { originalLine, originalColumn } = map.findEntry(line, lines[line].indexOf("marker"));
    expect(files["main.ts"].split("\n")[originalLine].slice(originalColumn)).toMatch(/^"marker"/);
    expect(lines.at(-1)).toMatch(/^\/\/# sourceMappingURL/);
  });
});

describe("beside a route that cannot be read", () => {
  const POSTS = `${IMPORTS}
    export const posts = createLayout({ routePattern: "/posts" });
    createRoute({ parent: posts, routePattern: "/[id]", earlyFetch: ({ id }) => ["/api/" + id] });`;
  const HELPERS = `${IMPORTS}
    export const page = (routePattern) => createRoute({ routePattern });
    export function post(name) { return createRoute({ routePattern: "/posts/" + name }); }
    export const section = (routePattern) => createLayout({ routePattern });
    export const define = (options) => createRoute({ ...options, title: "Blog" });`;

  test.each([
    'page("/posts/new")',
    'post("new")',
    'define({ routePattern: "/posts/new" })',
    'define({ parent: posts, routePattern: "/new" })',
    'define({ routePattern: "/new" })',
    'page("/posts/ne[rest]")',
    'const options = { routePattern: "/posts/new" }; createRoute(options)',
    'self.make = (parent) => createRoute({ parent, routePattern: "/new" })',
    'createRoute({ parent: section("/posts/new"), routePattern: "/" })',
    'createRoute({ routePattern: self.on ? "/posts/new" : "/write" })',
    'const NEW = "new"; createRoute({ routePattern: "/posts/" + NEW })',
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is an app's code
    '["new", "old"].map((name) => createRoute({ routePattern: `/posts/${name}` }))',
    'for (const { path } of [{ path: "/new" }]) createRoute({ parent: posts, routePattern: path })',
    'Object.keys({ "/posts/new": 1 }).map((routePattern) => createRoute({ routePattern }))',
  ])("only its own address loses the early request: %s", async (code) => {
    const { askedAt } = await buildApp({
      "helpers.ts": HELPERS,
      "barrel.ts": 'export * from "./helpers";',
      "posts.ts": POSTS,
      "main.ts": `${code.includes("createRoute") ? IMPORTS : ""} import { posts } from "./posts";
        import { define, page, post, section } from "./barrel"; console.log(posts); ${code};`,
    });
    expect([askedAt("/posts/new"), askedAt("/posts/7")]).toEqual([[], ["/api/7"]]);
  });

  test("one that ranks lower or lies elsewhere changes nothing in the script", async () => {
    const scriptWith = async (code) => {
      const main = `import { page } from "./helpers"; import "./posts"; ${code}`;
      const built = await buildApp({ "helpers.ts": HELPERS, "posts.ts": POSTS, "main.ts": main });
      return built.scriptOf("index.html");
    };
    expect(await scriptWith('page("/[...rest]"); page("/about/us"); page("/");')).toBe(
      await scriptWith(""),
    );
  });
});

test.each([
  ["is marked for compiling as it arrives", 10, true],
  ["is left unmarked if it is mostly the app's own code", 200_000, false],
])("the router's chunk %s", async (_, length, isMarked) => {
  const main = `${IMPORTS} createRouter({ context: "${"x".repeat(length)}" });`;
  const { read } = await buildApp({ "main.ts": main });
  const [entry] = /assets\/index.*?js/.exec(read("index.html"));
  expect(read(entry).startsWith("//# allFunctionsCalledOnLoad\n")).toBe(isMarked);
});

describe("the inline script", () => {
  const main = `${IMPORTS} createRoute({ routePattern: "/", loader: () => import("./A.ts") });`;

  test("is left out if there is nothing to preload", async () => {
    const { scriptOf } = await buildApp({
      "main.ts": `${IMPORTS} createRoute({ routePattern: "/" });`,
    });
    expect(scriptOf("index.html")).toBe("");
  });

  test.each([
    ['<link rel="stylesheet" href="//fonts.example/a">', "<script>", "<link"],
    ['<script src="//other.example/a"></script>', "<script>", "<script src"],
    ['<link rel="stylesheet" href="//fonts.example/a"><base href="/">', "<base", "<script>"],
    ['<!-- <link rel="stylesheet"> --><title><body></title>', "</title>", "<script>"],
  ])("in a head with %s, %s comes before %s", async (head, first, second) => {
    const html = `<head>${head}${ENTRY}</head><body></body>`;
    const built = (await buildApp({ "main.ts": main, "index.html": html })).read("index.html");
    const places = [first, second, "</head>"].map((tag) => built.indexOf(tag));
    expect(places).toEqual(places.filter((place) => place >= 0).sort((a, b) => a - b));
  });

  test.each([
    ["translatePaths", 'self.rewrite = signpost.translatePaths("lang", {});'],
    ["createRewrite", "createRouter({ ...self.options, rewrite: signpost.createRewrite({}) });"],
    ["one that is made elsewhere", "createRouter({ rewrite: self.rewrite });"],
  ])("is left out under a rewrite, and the build says so: %s", async (_, setup) => {
    const { scriptOf, unread } = await buildApp({
      "main.ts": `${main} import * as signpost from "preact-signpost";\n${setup}`,
    });
    expect([scriptOf("index.html"), unread]).toEqual([
      "",
      [expect.stringMatching(/index.html gets no inline script.* a rewrite \(main.ts:2:/)],
    ]);
  });

  test("is written where the options have no rewrite, or cannot be read and none is made", async () => {
    const { askedAt, unread } = await buildApp({
      "main.ts": `${main} createRouter({ rewrite: undefined }); createRouter(self.options);`,
    });
    expect([askedAt("/"), unread]).toEqual([["A.js"], []]);
  });

  const policy = (text) => `<META content="${text}" http-equiv=content-security-policy>`;

  test.each([
    [policy("script-src 'self'"), false],
    [policy("img-src *; Default-Src 'self'"), false],
    [policy("script-src 'unsafe-inline' 'sha256-abc'"), false],
    [policy("script-src 'unsafe-inline'; script-src-elem 'self'"), false],
    [policy("script-src 'nonce-other'"), false],
    [policy("img-src *") + policy("script-src 'self'"), false],
    [policy("script-src 'nonce-abc' 'strict-dynamic'"), true],
    [policy("default-src 'none'; script-src &#39;self&#39; &#39;unsafe-inline&#39;"), true],
    [policy("img-src 'self'"), true],
    [`<!-- ${policy("script-src 'self'")} -->`, true],
  ])("under %s is written: %s", async (head, isWritten) => {
    const { read, unread } = await buildApp(
      { "main.ts": main, "index.html": `<head>${head}${ENTRY}</head>` },
      { html: { cspNonce: "abc" } },
    );
    expect([read("index.html").includes("currentScript"), unread]).toEqual([
      isWritten,
      isWritten ? [] : [expect.stringMatching(/index.html gets no inline script.*Security Policy/)],
    ]);
  });

  test("is under 1 kB gzipped for 10 lazy routes, with their stylesheets and requests", async () => {
    const patterns = {
      Home: "/",
      Search: "/search",
      Article: "/articles/[slug]",
      Editor: "/editor/[slug?]",
      Profile: "/people/[name]",
      Settings: "/settings",
      SignIn: "/sign-in",
      Cart: "/cart",
      Order: "/orders/[id]",
      Help: "/help",
    };
    const files = { "main.ts": IMPORTS };
    for (const [name, pattern] of Object.entries(patterns)) {
      const url = pattern.replace(/\[(\w+)\]/, '" + params.$1 + "');
      const earlyFetch = url === pattern ? "" : `earlyFetch: (params) => ["/api${url}"],`;
      files[`${name}.css`] = `.${name} { order: 1 }`;
      files[`${name}.ts`] = `import "./${name}.css"; export default "${name}";`;
      files["main.ts"] +=
        `createRoute({ routePattern: "${pattern}", ${earlyFetch} loader: () => import("./${name}.ts") });`;
    }
    const { scriptOf, askedAt } = await buildApp(files);
    expect(askedAt("/orders/7")).toEqual(["Order.js", "Order.css", "/api/orders/7"]);
    expect(gzipSync(scriptOf("index.html")).length).toBeLessThan(1000);
  });
});

describe("pages that are rendered ahead", () => {
  const files = {
    "shared.ts": 'import "./shared.css"; export const shared = String(Math.PI);',
    ...Object.fromEntries(
      ["A", "B", "C", "shared"].map((name) => [`${name}.css`, `.${name} { order: 1 }`]),
    ),
    "A.ts": 'import "./A.css"; export default "A";',
    "B.ts": 'import { shared } from "./shared.ts"; import "./B.css"; export default shared + "B";',
    "C.ts": 'import { shared } from "./shared.ts"; import "./C.css"; export default shared + "C";',
    "routes.ts": `${IMPORTS} import { createMemoryHistory, notFound } from "preact-signpost";
      const a = ${LAYOUT};
      const routes = {
        home: createRoute({ routePattern: "/", earlyFetch: () => ["/api/home"], renderComponent() {} }),
        b: ${routeUnder("a").slice(0, -1)},
        c: createAsyncRoute({
          parent: a,
          routePattern: "/[name]",
          guard({ name }) { if (name === "refused") throw notFound(); },
          renderComponent: () => import("./C.ts"),
        }),
      };
      export async function load(url) {
        const router = createRouter({ routes, history: createMemoryHistory(url) });
        await router.load();
        return router;
      }`,
  };
  const PAGES = [
    ["/", [], []],
    ["/a/b", ["A.js", "B.js", "shared.js"], ["A.css", "shared.css", "B.css"]],
    ["/a/é", ["A.js", "C.js", "shared.js"], ["A.css", "shared.css", "C.css"]],
    ["/a/refused", ["A.js"], ["A.css"]],
  ];
  const under = (base, names) => names.map((name) => `${base}assets/${name}`);

  test("a prerendered page links the files of the levels that it shows", async () => {
    const additionalPrerenderRoutes = PAGES.map(([path]) => path);
    const { read, askedAt, scriptOf } = await buildApp(
      {
        ...files,
        "index.html": `<head>${ENTRY.replace("src", "prerender src")}</head><body></body>`,
        "main.ts": `import { load } from "./routes.ts";
          export const prerender = async ({ url }) => ({ html: (await load(url)).location.value.href });`,
      },
      {
        base: "/app/",
        plugins: [preact({ prerender: { enabled: true, additionalPrerenderRoutes } })],
      },
    );
    for (const [path, scripts, styles] of PAGES) {
      const html = withoutHashes(read(join(path, "index.html")));
      const linked = (rel) =>
        [...html.matchAll(new RegExp(`rel="${rel}" crossorigin href="(.*?)"`, "g"))]
          .map(([, href]) => href)
          .filter((href) => /\/([ABC]|shared)\./.test(href));
      expect([linked("modulepreload").sort(), linked("stylesheet")]).toEqual([
        under("/app/", scripts),
        under("/app/", styles),
      ]);
    }
    // A host may answer with the first page for an address that has none.
    expect([askedAt("/"), askedAt("/a/x").length, scriptOf("a/b/index.html")]).toEqual([[], 6, ""]);
    expect(Object.keys(globalThis).filter((name) => name.startsWith("__signpost"))).toEqual([]);
  });

  async function assetsBy(browserBuild = {}) {
    const app = {
      ...files,
      "main.css": "a { order: 1 }",
      "main.ts": 'import "./main.css"; import { load } from "./routes.ts"; load("/");',
      "server.ts":
        'export { assetsOf } from "preact-signpost"; export { load } from "./routes.ts";',
    };
    const base = "https://cdn.example/app/";
    const client = await buildApp(app, { base, build: { manifest: true, ...browserBuild } });
    const server = await buildApp(app, {
      base,
      build: { ssr: "server.ts" },
      ssr: { noExternal: true },
    });
    const { assetsOf, load } = await import(
      /* @vite-ignore */ join(server.root, "dist/server.mjs")
    );
    const manifest = JSON.parse(client.read(".vite/manifest.json"));
    return async (path, given = manifest) =>
      JSON.parse(withoutHashes(JSON.stringify(assetsOf(await load(path), given))));
  }

  test("assetsOf gives a server the same, with Vite's base and without the entry's", async () => {
    const assetsAt = await assetsBy();
    for (const [path, scripts, styles] of PAGES) {
      const assets = await assetsAt(path);
      expect([assets.scripts.sort(), assets.styles]).toEqual([
        under("https://cdn.example/app/", scripts),
        under("https://cdn.example/app/", styles),
      ]);
    }
    await expect(assetsAt("/", "manifest.json")).rejects.toThrow("takes Vite's manifest");
  });

  test("assetsOf finds a page that shares its chunk with others", async () => {
    const groups = [{ name: "pages", test: /\/[BC]\.ts$/ }];
    const assetsAt = await assetsBy({ rolldownOptions: { output: { codeSplitting: { groups } } } });
    expect((await assetsAt("/a/b")).styles).toContain("https://cdn.example/app/assets/pages.css");
  });
});
