import { setTimeout as sleep } from "node:timers/promises";
import * as devalue from "devalue";
import { Component, createContext } from "preact";
import {
  createMemoryHistory,
  createRedirect,
  createRouter,
  defer,
  httpError,
  notFound,
  Router,
  redirect,
} from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { deferred } from "../support/async.ts";
import {
  dataIn,
  route,
  serve,
  suspending,
  TEMPLATE,
  throwing,
  withoutData,
} from "../support/served-app.tsx";

const home = route("/", { title: "Home", loader: () => "data" });
const never = () => new Promise(() => {});
const secret = () => new Error("secret");

test("a page has its status, title, app and data, and no element around the app", async () => {
  const { status, headers, body } = await serve({ home }).get("/");
  expect([status, headers]).toEqual([200, { "content-type": "text/html; charset=utf-8" }]);
  expect(withoutData(body)).toBe(
    TEMPLATE.replace("Own", "Home").replace('"app">', '"app"><p>data</p>'),
  );
  expect(JSON.parse(dataIn(body)).levels).toEqual([{ id: "/", data: "data" }]);
});

test("it waits for what suspends, and for deferred parts", async () => {
  const Slow = suspending(sleep(5), ({ part }) => <b>{part.value.value}</b>);
  const slow = route("/", {
    loader: () => defer(sleep(1, "late")),
    renderComponent: ({ loaderData }) => <Slow part={loaderData} />,
  });
  expect((await serve({ slow }).get("/")).body).toContain("<b>late</b>");
});

test("stringify writes the data", async () => {
  const dated = route("/", { loader: () => new Date(0), renderComponent: () => null });
  const { body } = await serve({ dated }, { stringify: devalue.stringify }).get("/");
  expect(devalue.parse(dataIn(body)).levels[0].data).toEqual(new Date(0));
});

test("a class at the root has an instance for each request", async () => {
  class Counter extends Component {
    renders = 0;
    render() {
      return ++this.renders;
    }
  }
  const { get } = serve({ home }, { app: <main>{[<Counter key="c" />]}</main> });
  await get("/");
  expect((await get("/")).body).toContain("<main>1</main>");
});

test("so has a class in a prop of the root, which keeps nothing of the user before", async () => {
  const me = route("/", { loader: (_, { context }) => context.user });
  const User = createContext("");
  class Greeting extends Component {
    static contextType = User;
    state = { name: this.context };
    render() {
      return this.state.name;
    }
  }
  const Shell = ({ header }) => <User.Provider value={me.useLoaderData()}>{header}</User.Provider>;
  const context = (request) => ({ user: request.headers.get("cookie") });
  const { get } = serve({ me }, { app: <Shell header={<Greeting />} />, context });
  await get("/", { headers: { cookie: "Ann" } });
  expect((await get("/", { headers: { cookie: "Bob" } })).body).not.toContain("Ann");
});

test("routes that are given only to <Router> are an error", () => {
  expect(() => serve(undefined, { app: <Router routes={{ home }} /> })).toThrow("needs the routes");
});

describe("the template", () => {
  test.each([
    ["<title>Own</title><div id=app>wait</div>", "<title>Home</title><div id=app>@</div>"],
    [
      "<HEAD><TITLE lang='en'>a\nb</TITLE></HEAD><MAIN class='a>b' ID = 'app'></MAIN>",
      "<HEAD><title lang='en'>Home</title></HEAD><MAIN class='a>b' ID = 'app'>@</MAIN>",
    ],
    [
      '<head></head><svg><title>Icon</title></svg><div id="app"><div>wait</div></div><div></div>',
      '<head><title>Home</title></head><svg><title>Icon</title></svg><div id="app">@</div><div></div>',
    ],
    [
      '<!-- <title></title><p id="app"> --><script>"<p id=app></head>"</script><i data-id="app" title=" id=app "></i><p id="app"></p>',
      '<!-- <title></title><p id="app"> --><script>"<p id=app></head>"</script><title>Home</title><i data-id="app" title=" id=app "></i><p id="app">@</p>',
    ],
  ])("%j is filled in", async (template, filled) => {
    const { body } = await serve({ home }, { template }).get("/");
    expect(withoutData(body)).toBe(filled.replace("@", "<p>data</p>"));
  });

  test("keeps its title for a page with none, and container names the element", async () => {
    const template = TEMPLATE.replace('"app"', '"root"');
    const { body } = await serve({ home }, { template, container: "root" }).get("/none");
    expect(withoutData(body)).toBe(template.replace('"root">', '"root">not found'));
  });

  test("from a function, with no container, gives 500", async () => {
    const { get, errors } = serve({ home }, { template: async () => "<p></p>" });
    expect((await get("/")).status).toBe(500);
    expect(errors[0][0].message).toContain('no element with the id "app"');
  });
});

test.each([
  [{ template: '<div id="application"></div>' }, 'no element with the id "app"'],
  [{ template: Buffer.from(TEMPLATE) }, "must be a string"],
  [{ context: { user: "ann" } }, "must be a function of the request"],
  [{ timeout: 0 }, "above 0"],
  [{ base: "https://cdn.example/app/" }, "the app's own path"],
  [{ base: "//cdn.example/app/" }, "the app's own path"],
])("bad options are refused at once, case %#", (options, message) => {
  expect(() => serve({ home }, options)).toThrow(message);
});

describe("the status", () => {
  const refusing = (make) => route("/x", { loader: throwing(make) });

  test.each([
    ["notFound()", notFound, 404, undefined],
    ["httpError(403)", () => httpError(403), 403, undefined],
    ["a redirect", () => home.redirect(), 302, "/app/"],
    ["a route's permanent redirect", () => home.redirect({}, { permanent: true }), 301, "/app/"],
    ["a permanent redirect", () => redirect("/app/é", { permanent: true }), 301, "/app/%C3%A9"],
    [
      "a permanent external redirect",
      () => redirect("https://other.example/", { external: true, permanent: true }),
      301,
      "https://other.example/",
    ],
  ])("for %s is no error", async (_, make, status, location) => {
    const log = vi.spyOn(console, "error");
    const { get, errors } = serve({ home, x: refusing(make) }, { base: "/app" });
    const answer = await get("/app/x");
    expect([answer.status, answer.headers.location]).toEqual([status, location]);
    expect([errors, log.mock.calls, answer.headers["cache-control"]]).toEqual([[], [], undefined]);
  });

  test("of createRedirect is that of its target, unless it has its own", async () => {
    const to = () => home.redirect({}, { permanent: true });
    const a = createRedirect({ routePattern: "/a", to });
    const b = createRedirect({ routePattern: "/b", to, permanent: false });
    const { get } = serve({ home, a, b });
    expect([(await get("/a")).status, (await get("/b")).status]).toEqual([301, 302]);
  });

  test("for a bad query is 400", async () => {
    const x = route("/", { searchParamsValidator: z.object({ n: z.number() }) });
    expect((await serve({ x }).get("/?n=a")).status).toBe(400);
  });

  const renderError = ({ error }) => `${error.message} ${error.stack}`.replace(/\n.*/gs, "");
  test.each([
    ["a loader", { loader: throwing(secret) }, {}],
    ["a loader whose error view prints it", { loader: throwing(secret), renderError }, {}],
    ["a component", { renderComponent: throwing(secret) }, {}],
    ["a thrown promise", { renderComponent: throwing(() => Promise.reject(secret())) }, {}],
    ["context", {}, { context: throwing(secret) }],
    ["template", {}, { template: () => Promise.reject(secret()) }],
    ["stringify", {}, { stringify: throwing(secret) }],
  ])("is 500 when %s fails, and only onError gets the cause", async (_, own, options) => {
    const log = vi.spyOn(console, "error");
    const { get, errors } = serve({ x: route("/", own) }, options);
    const { status, headers, body } = await get("/");
    expect([status, headers["cache-control"]]).toEqual([500, "no-store"]);
    expect(body).not.toContain("secret");
    expect([errors, log.mock.calls]).toEqual([[[secret(), expect.any(Request)]], []]);
  });

  test("of httpError(503) is reported, and reaches the error view", async () => {
    const loader = throwing(() => httpError(503));
    const { get, errors } = serve({
      x: route("/", { loader, renderError: ({ error }) => `Status ${error.status}` }),
    });
    const { status, headers, body } = await get("/");
    expect([status, headers["cache-control"], errors.length]).toEqual([503, "no-store", 1]);
    expect(body).toContain("Status 503");
  });

  test("of httpError(502) keeps a message that the app gave it out of the response", async () => {
    const x = refusing(() => Object.assign(httpError(502), { message: "secret" }));
    const { status, body } = await serve({ x }).get("/x");
    expect([status, body.includes("secret")]).toEqual([502, false]);
  });

  test.each([undefined, throwing(() => new Error("full disk")), () => Promise.reject(0)])(
    "the console gets the cause once if onError is absent or fails, case %#",
    async (onError) => {
      const log = vi.spyOn(console, "error").mockImplementation(() => {});
      expect((await serve({ x: refusing(secret) }, { onError }).get("/x")).status).toBe(500);
      expect(log.mock.calls.map(([error]) => error)).toEqual([secret()]);
    },
  );
});

test.each([{ context: async () => ({}) }, { template: () => TEMPLATE }])(
  "with %o every response is no-store",
  async (options) => {
    const { get } = serve({ home, x: route("/x", { guard: throwing(home.redirect) }) }, options);
    for (const path of ["/", "/x", "/none"]) {
      expect((await get(path)).headers["cache-control"]).toBe("no-store");
    }
  },
);

test("HEAD has the headers of GET and no body, and other methods load nothing", async () => {
  const loader = vi.fn(() => "data");
  const { get } = serve({ x: route("/", { loader }) });
  for (const method of ["POST", "PUT", "DELETE", "OPTIONS"]) {
    expect(await get("/", { method })).toMatchObject({
      status: 405,
      headers: { allow: "GET, HEAD" },
    });
  }
  expect(loader).not.toHaveBeenCalled();
  expect(await get("/", { method: "HEAD" })).toEqual({ ...(await get("/")), body: "" });
});

describe.each([
  ["a loader", (hang) => [{ loader: (_, { signal }) => hang(signal) }, {}]],
  ["a guard", (hang) => [{ guard: (_, { signal }) => hang(signal) }, {}]],
  ["a deferred part", (hang) => [{ loader: (_, { signal }) => defer(hang(signal)) }, {}]],
  ["a component", (hang) => [{ renderComponent: throwing(hang) }, {}]],
  ["context", (hang) => [{}, { context: () => hang() }]],
  ["template", (hang) => [{}, { template: () => hang() }]],
])("when %s hangs", (_, make) => {
  function hanging(timeout) {
    const started = deferred();
    const [own, options] = make((signal) => {
      started.resolve(signal);
      return never();
    });
    return { ...serve({ x: route("/", own) }, { ...options, timeout }), started: started.promise };
  }

  test("the timeout gives 504, and aborts the work", async () => {
    const { get, errors, started } = hanging(20);
    const { status, headers } = await get("/");
    expect([status, headers["cache-control"]]).toEqual([504, "no-store"]);
    expect(errors.map(([error]) => error.name)).toEqual(["TimeoutError"]);
    expect((await started)?.aborted).not.toBe(false);
  });

  test("an abort ends the request with no error", async () => {
    const { get, errors, started } = hanging(Infinity);
    const controller = new AbortController();
    const answer = get("/", { signal: controller.signal });
    const signal = await started;
    await sleep(3);
    controller.abort();
    expect([(await answer).status, errors]).toEqual([499, []]);
    expect(signal?.aborted).not.toBe(false);
  });
});

test("no loader starts for a request that is over", async () => {
  const loader = vi.fn();
  const context = deferred();
  const { get } = serve(
    { x: route("/", { loader }) },
    { context: () => context.promise, timeout: 1 },
  );
  await get("/", { signal: AbortSignal.abort() });
  await get("/");
  context.resolve({});
  await sleep(1);
  expect(loader).not.toHaveBeenCalled();
});

test.each([
  ["a loader", never],
  ["a deferred part that ignores its signal", () => defer(never())],
])("load() resolves with 503 when the router is disposed during %s", async (_, loader) => {
  const router = createRouter({
    routes: { x: route("/", { loader }) },
    history: createMemoryHistory(),
  });
  const loading = router.load();
  await sleep(1);
  router.dispose();
  expect([(await loading).status, (await router.load()).status]).toEqual([503, 503]);
});

test.each([
  "</title></script><script>alert(1)</script>",
  "<!--<script>",
  '$& $` "&amp;',
  "a\r\nb: é",
])("%j stays text in the title, the data, the links and Location", async (text) => {
  const item = route("/item/[id]", {
    loader: ({ id }) => id,
    title: ({ id }) => id,
    renderComponent: ({ id }) => <item.Link id={id} />,
  });
  const old = route("/old/[id]", { guard: ({ id }) => throwing(() => item.redirect({ id }))() });
  const { get } = serve({ item, old });
  const { JSDOM } = await import("jsdom");
  const { headers } = await get(old.href({ id: text }));
  const { document } = new JSDOM((await get(headers.location)).body).window;
  expect([
    item.parse(headers.location).id,
    item.parse(document.querySelector("a").getAttribute("href")).id,
    document.querySelector("title").textContent,
    [...document.scripts].map((script) => JSON.parse(script.text).levels[0].data),
  ]).toEqual([text, text, text.replace("\r", ""), [text]]);
});

test("a deferred part's error goes to onError, and the page gets the one that it hydrates with", async () => {
  const loader = () => ({ part: defer(Promise.reject(new Error("secret"))) });
  const renderComponent = ({ loaderData }) => loaderData.part.value.error.message;
  const { get, errors } = serve({ x: route("/", { loader, renderComponent }) });
  const { status, body } = await get("/");
  expect([status, errors]).toEqual([200, [[new Error("secret"), expect.any(Request)]]]);
  expect(body).toContain("A deferred part failed on the server.");
});

test.each([
  ["throws", () => new Error("down")],
  // The second time, no sibling renders after it.
  ["suspends again", (render) => (render === 1 ? sleep(1) : new Promise(() => {}))],
])("a component that %s holds up no other request", async (_, thrown) => {
  let renders = 0;
  const bad = route("/bad", { renderComponent: throwing(() => thrown(++renders)) });
  const { get } = serve(
    { bad, slow: route("/slow", { loader: () => sleep(50, "slow") }) },
    { timeout: 2000 },
  );
  const controller = new AbortController();
  const slow = get("/slow");
  get("/bad", { signal: controller.signal });
  expect((await slow).status).toBe(200);
  controller.abort();
});
