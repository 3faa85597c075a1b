import * as devalue from "devalue";
import { renderToString } from "preact-render-to-string";
import {
  createAsyncRoute,
  createLayout,
  createMemoryHistory,
  createRoute,
  createRouter,
  dehydrate,
  getRouter,
  navigate,
  notFound,
  Router,
  RouterProvider,
  redirect,
} from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { countAlive, heapSize } from "../support/async.ts";
import { saying } from "../support/build.ts";

const shell = createLayout({
  routePattern: "/",
  title: "Shell",
  loader: (_, { context }) => context.load("shell"),
  renderComponent: ({ children }) => (
    <main>
      <routes.home.Link />
      {children}
    </main>
  ),
});
const Item = () => <p>{String(routes.item.useLoaderData())}</p>;
const refusing = (routePattern, refusal) =>
  createRoute({
    routePattern,
    guard() {
      throw refusal();
    },
    renderComponent: () => null,
  });
const routes = {
  home: createRoute({ routePattern: "/", renderComponent: () => "home" }),
  item: createAsyncRoute({
    parent: shell,
    routePattern: "/item/[id]",
    searchParamsValidator: z.object({ page: z.number().default(1) }),
    loader: ({ id }, { context }) => context.load(id),
    title: ({ id }) => `Item ${id}`,
    renderComponent: async () => <Item />,
  }),
  moved: refusing("/moved", () => routes.item.redirect({ id: "é" })),
  out: refusing("/out", () => redirect("https://id.example/in?a=b", { external: true })),
};

function echo(id) {
  if (id === "missing") throw notFound();
  if (id === "broken") throw new Error("secret");
  return id;
}

async function serve(url, { load = echo, view, ...options } = {}) {
  const context = { load, token: "secret" };
  const router = createRouter({ routes, history: createMemoryHistory(url), context, ...options });
  const result = await router.load();
  const html = renderToString(
    <RouterProvider router={router}>
      <Router {...view}>not found</Router>
    </RouterProvider>,
  );
  return { ...result, html, router, context };
}

describe("load()", () => {
  test.each(
    [
      ["/item/7?page=2", 200, "<p>7</p>", "Item 7"],
      ["https://app.example/item/7", 200, "<p>7</p>", "Item 7"],
      ["//", 200, "home"],
      ["//host/x", 404, "not found"],
      ["/\\host", 404, "not found"],
      ["*", 404, "not found"],
      ["http://", 404, "not found"],
      ["/item/%E9", 404, "not found"],
      ["/item/missing", 404, "</a>not found</main>", "Shell"],
      ["/item/7?page=x", 400, "page: ", "Shell"],
      ["/item/broken", 500, "Something went wrong.", "Shell"],
      [`/item/${"x".repeat(100_000)}`, 414, "100,000"],
    ].map(([url, ...rest]) => [url.slice(0, 30), url, ...rest]),
  )("answers %s", async (_, url, status, text, title) => {
    vi.spyOn(console, "error").mockImplementation(() => {});
    const answer = await serve(url);
    expect(answer).toMatchObject({
      status,
      title,
      redirect: undefined,
      html: expect.stringContaining(text),
    });
    expect(answer.html + dehydrate(answer.router)).not.toContain("secret");
  });

  test("leaves a loader's error for the app to log", async () => {
    const renderError = vi.fn(() => null);
    await serve("/item/broken", { view: { renderError } });
    expect(renderError.mock.lastCall[0].error.message).toBe("secret");
  });

  test.each([
    ["/app/moved", "/app/item/%C3%A9"],
    ["/app/out", "https://id.example/in?a=b"],
  ])("gives the redirect of %s, and does not load its target", async (url, redirect) => {
    const load = vi.fn();
    expect(await serve(url, { base: "/app", load })).toMatchObject({ status: 302, redirect });
    expect(load).not.toHaveBeenCalled();
  });
});

test("no router is current, and the errors say what to use", async () => {
  await serve("/");
  for (const call of [
    getRouter,
    () => navigate("/"),
    () => routes.home.routeTo(),
    () => renderToString(<Router routes={routes} />),
  ]) {
    expect(call).toThrow(saying("Use createRouter() with <RouterProvider>", "no current router"));
  }
  expect(() => createRouter({ routes })).toThrow(
    saying("createMemoryHistory(request.url)", "no browser history"),
  );
});

test("Links and redirects use their own router's base, and a bare href the newest", async () => {
  const [first, moved] = await Promise.all([
    serve("/one/item/7", { base: "/one" }),
    serve("/two/moved", { base: "/two" }),
    serve("/", { base: "/three" }),
  ]);
  expect([
    first.html,
    moved.redirect,
    routes.home.href(),
    renderToString(<routes.home.Link />),
  ]).toEqual([
    '<main><a href="/one/"></a><p>7</p></main>',
    "/two/item/%C3%A9",
    "/three/",
    '<a href="/three/"></a>',
  ]);
});

test("a router for each request does not read the routes again", () => {
  const ownKeys = vi.fn(Reflect.ownKeys);
  const watched = new Proxy(routes, { ownKeys });
  for (const url of ["/", "/item/1"]) {
    createRouter({ routes: watched, history: createMemoryHistory(url) });
  }
  expect(ownKeys).toHaveBeenCalledOnce();
});

test("1,000 interleaved requests each get their own page and data", async () => {
  const answers = await Promise.all(
    Array.from({ length: 1000 }, (_, n) => {
      const load = (id) =>
        new Promise((resolve) => setTimeout(resolve, (n * 7) % 13, `${id} for ${n}`));
      return serve(`/item/${n}`, { load });
    }),
  );
  answers.forEach(({ html, title, router }, n) => {
    expect([html, title]).toEqual([
      `<main><a href="/"></a><p>${n} for ${n}</p></main>`,
      `Item ${n}`,
    ]);
    expect(JSON.parse(dehydrate(router)).levels.map((level) => level.data)).toEqual([
      `shell for ${n}`,
      `${n} for ${n}`,
    ]);
  });
});

test("with no dispose, nothing keeps a router or its context, and the heap is flat over 10,000 requests", async () => {
  async function heapAfter(count) {
    const references = [];
    for (let n = 0; n < count; n++) {
      await serve(`/item/${n}`).then(
        ({ router, context }) =>
          n % 100 === 99 && references.push(new WeakRef(router), new WeakRef(context)),
      );
    }
    expect(await countAlive(references)).toBe(0);
    return heapSize();
  }
  const warm = await heapAfter(2000);
  expect(((await heapAfter(10_000)) - warm) / 10_000).toBeLessThan(40);
});

describe("dehydrate", () => {
  const holding = (value) => serve("/item/7", { load: (id) => (id === "7" ? value : undefined) });
  const circular = {};
  circular.self = circular;

  test("writes text that is safe inside a script", async () => {
    const value = "</script><!--<script>\u2028";
    const text = dehydrate((await holding(value)).router);
    expect(text).not.toMatch(/[<\u2028]/);
    expect(JSON.parse(text).levels[1].data).toBe(value);
  });

  test.each([
    [{ at: new Date(0) }, "loaderData.at (Date)"],
    [[new Map()], "loaderData.0 (Map)"],
    [[undefined], "loaderData.0 (undefined)"],
    [Number.NaN, "loaderData (NaN)"],
    [1n, "loaderData (BigInt)"],
    [circular, "loaderData.self (circular)"],
  ])("refuses %o, naming the route", async (value, place) => {
    const { router } = await holding(value);
    expect(() => dehydrate(router)).toThrow(
      `Cannot dehydrate "/item/[id]": JSON would change ${place}`,
    );
  });

  test("takes another serialiser", async () => {
    const value = new Map([["<", new Date(0)]]);
    const text = dehydrate((await holding(value)).router, devalue.stringify);
    const { router } = await serve("/item/7", {
      hydrate: devalue.parse(text),
      load: () => expect.unreachable(),
    });
    expect(devalue.parse(dehydrate(router, devalue.stringify)).levels[1].data).toEqual(value);
  });

  test("before load() says to call it", () => {
    expect(() => dehydrate(createRouter({ routes, history: createMemoryHistory() }))).toThrow(
      saying("router.load()", "nothing to dehydrate"),
    );
  });
});

describe("hydrating", () => {
  test.each([
    ["/item/7", "/item/7", 0],
    ["/item/7", "/item/7/?utm_source=m&page=1#x", 0],
    ["/item/missing", "/item/missing", 0],
    ["/item/broken", "/item/broken", 0],
    ["/item/7", "/item/8", 2],
    ["/item/7", "/item/7?page=2", 2],
  ])("the data of %s at %s runs %d loaders", async (served, opened, calls) => {
    vi.spyOn(console, "error").mockImplementation(() => {});
    const hydrate = JSON.parse(dehydrate((await serve(served)).router));
    const load = vi.fn(echo);
    const { html, status } = await serve(opened, { hydrate, load });
    expect(load).toHaveBeenCalledTimes(calls);
    expect(await serve(opened)).toMatchObject({ html, status });
  });

  test("uses the data once", async () => {
    const load = vi.fn(echo);
    const { router } = await serve("/item/7", {
      hydrate: JSON.parse(dehydrate((await serve("/item/7")).router)),
      load,
    });
    await router.reload();
    expect(load).toHaveBeenCalledTimes(2);
  });

  // Cached pages hold this text. It has to be read for as long as the package lives.
  const FORMAT_1 =
    '{"signpost":1,"url":"/item/7","status":200,"levels":[{"id":"/ layout","data":"shell"},{"id":"/ layout /item/[id]","data":"7"}]}';

  test("writes and reads format 1", async () => {
    expect(dehydrate((await serve("/item/7")).router)).toBe(FORMAT_1);
    expect(
      (await serve("/item/7", { hydrate: JSON.parse(FORMAT_1), load: () => "again" })).html,
    ).toContain("<p>7</p>");
  });

  test.each(["text", {}, { signpost: 2 }, { signpost: 1, url: "/item/7", levels: [null] }])(
    "ignores %j",
    async (hydrate) => {
      expect((await serve("/item/7", { hydrate })).html).toContain("<p>7</p>");
    },
  );
});
