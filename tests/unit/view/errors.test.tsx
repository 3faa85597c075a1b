import { useLayoutEffect } from "preact/hooks";
import { createAsyncRoute, createLayout, createRoute, navigate } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { captureErrors, open, page, thrower } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";
import { isFullBuild } from "../../support/build.ts";

const shell = (options) =>
  createLayout({
    routePattern: "/",
    renderComponent: ({ children }) => ["shell ", children],
    ...options,
  });

describe.each([new Error("secret"), undefined, null, "text"])("when %o is thrown", (thrown) => {
  const Child = thrower(thrown);
  const rejecter = () => Promise.reject(thrown);

  test.each([
    [
      "a validator",
      page,
      { searchParamsValidator: { "~standard": { validate: thrower(thrown) } } },
    ],
    ["a guard", page, { guard: thrower(thrown) }],
    ["an async guard", page, { guard: rejecter }],
    ["a loader", page, { loader: thrower(thrown) }],
    ["an async loader", page, { loader: rejecter }],
    ["a title", page, { title: thrower(thrown) }],
    ["a page", page, { renderComponent: thrower(thrown) }],
    ["a component of a page", page, { renderComponent: () => <Child /> }],
    ["an effect of a page", page, { renderComponent: () => useLayoutEffect(thrower(thrown)) }],
    [
      "an import",
      (routePattern, options) => createAsyncRoute({ routePattern, ...options }),
      { renderComponent: rejecter },
    ],
  ])(
    "by %s, the error view gets it inside the layouts, until the next navigation",
    async (_, create, options) => {
      const parent = shell();
      const renderError = vi.fn(() => "failed");
      const routes = {
        home: page("/", { parent }),
        bad: create("/bad", { parent, renderError, ...options }),
      };
      const { text, address } = open(routes);
      expect([await navigate("/bad"), text(), address()]).toEqual([true, "shell failed", "/bad"]);
      expect(renderError.mock.lastCall[0].error).toBe(thrown);
      await navigate("/");
      expect(text()).toBe("shell /");

      const first = open(routes, "/bad");
      await flush();
      expect(first.text()).toBe("shell failed");
    },
  );
});

describe("the error view", () => {
  const broken = thrower(new Error("broken view"));

  test.each([
    ["the route's", () => "route", () => "layout", () => "router", "shell route"],
    ["else its layout's", undefined, () => "layout", () => "router", "shell layout"],
    ["else the router's", undefined, undefined, () => "router", "shell router"],
    ["else a generic alert", undefined, undefined, undefined, "shell Something went wrong."],
    ["the next one out if it throws", broken, broken, () => "router", "shell router"],
    ["the alert if all throw", broken, broken, broken, "shell Something went wrong."],
  ])("is %s", async (_, own, layouts, routers, expected) => {
    captureErrors();
    const route = page("/", {
      parent: shell({ renderError: layouts }),
      loader: thrower(new Error("secret")),
      renderError: own,
    });
    const { text } = open({ route }, "/", { view: { renderError: routers } });
    await flush();
    expect(text()).toBe(expected);
  });

  test("of a child is not used for its layout's error", () => {
    const route = page("/", { parent: shell({ loader: thrower(1) }), renderError: () => "route" });
    expect(open({ route }, "/", { view: { renderError: () => "router" } }).text()).toBe("router");
  });

  test("that is built in logs the error once", () => {
    const errors = captureErrors();
    const { root } = open({ home: page("/", { loader: thrower(new Error("secret")) }) });
    expect(root.innerHTML).toBe('<p role="alert">Something went wrong.</p>');
    expect(errors()).toEqual(["Error: secret"]);
  });

  test.each([
    [
      "an import",
      (fail) => createAsyncRoute({ routePattern: "/", renderComponent: async () => fail() }),
    ],
    [
      "a loader",
      (fail) => page("/", { loader: fail, renderComponent: ({ loaderData }) => loaderData }),
    ],
    ["a render", (fail) => page("/", { renderComponent: fail })],
  ])("can retry %s that failed once", async (_, create) => {
    const fail = vi.fn(() => "shown").mockImplementationOnce(thrower(new Error("once")));
    const renderError = ({ retry }) => <button type="button" onClick={retry} />;
    const { root, text } = open({ home: create(fail) }, "/", { view: { renderError } });
    await flush();
    root.querySelector("button").click();
    await flush();
    expect(text()).toBe("shown");
  });

  test("for a render error goes when only the query changes", async () => {
    const route = page("/", {
      searchParamsValidator: z.object({ n: z.number() }),
      renderComponent: ({ queryParams }) => (1).toFixed(queryParams.n),
      renderError: () => "failed",
    });
    const { text } = open({ route }, "/?n=1");
    expect([await navigate("?n=-1"), text()]).toEqual([true, "failed"]);
    expect([await navigate("?n=2"), text()]).toEqual([true, "1.00"]);
  });
});

test("a page that throws as it unmounts does not take the next one down", async () => {
  const errors = captureErrors();
  const home = page("/", {
    renderComponent: () => useLayoutEffect(() => thrower(new Error("clean-up")), []),
  });
  const { text } = open({ home, next: page("/next") });
  await navigate("/next");
  expect([text(), errors()]).toEqual(["/next", ["Error: clean-up"]]);
});

test.runIf(isFullBuild).each([
  ["a promise", createRoute, async () => ""],
  ["a module", createAsyncRoute, () => import("../../support/async.ts")],
  ["a component", createAsyncRoute, async () => () => ""],
])(
  "a renderComponent that gives %s is told how to write a lazy page",
  async (_, create, renderComponent) => {
    const home = create({
      routePattern: "/",
      renderComponent,
      renderError: ({ error }) => error.message,
    });
    const { text } = open({ home });
    await vi.waitFor(() =>
      expect(text()).toContain('"/" must give an element. For a lazy page use createAsyncRoute'),
    );
  },
);

test("a validator that is no Standard Schema is called that", () => {
  expect(() => page("/", { searchParamsValidator: { page: z.number() } }).parse("/")).toThrow(
    "must be a Standard Schema",
  );
});

test.each(["useParams", "useQueryParams", "useLoaderData", "useQuerySignal"])(
  "%s names the route and the path where it is not shown",
  async (hook) => {
    const other = page("/other/[id]");
    const home = page("/here", {
      renderComponent: () => other[hook]("q"),
      renderError: ({ error }) => error.message,
    });
    const { text } = open({ home, other }, "/here");
    await flush();
    expect(text()).toContain('"/other/[id]" is not shown at "/here"');
  },
);

test("a pending view that throws gives the error view until the page has loaded", async () => {
  const data = deferred();
  const home = page("/", {
    loader: () => data.promise,
    renderPending: thrower(1),
    renderError: () => "failed",
  });
  const { text } = open({ home });
  await flush();
  expect(text()).toBe("failed");
  data.resolve();
  await flush();
  expect(text()).toBe("/");
});
