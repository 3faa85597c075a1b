import * as devalue from "devalue";
import { render } from "preact";
import { createMemoryHistory, httpError, hydrateApp, Router, redirect } from "preact-signpost";
import { prerenderApp } from "preact-signpost/server";
import { expect, onTestFinished, test, vi } from "vitest";
import { captureErrors } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";
import { App, route, serve, throwing } from "../../support/served-app.tsx";

/** Starts an app at `href` on this HTML. The promise is returned as it is. */
function start(html, href, options, app = <App />) {
  const root = document.body.appendChild(document.createElement("div"));
  root.innerHTML = html;
  const served = root.firstChild;
  const starting = hydrateApp(app, root, { history: createMemoryHistory(href), ...options });
  onTestFinished(async () => {
    render(null, root);
    root.remove();
    (await starting).dispose();
  });
  return { root, served, starting };
}

const htmlOf = async (options, url = "/a") =>
  (await prerenderApp(<App />, { url, ...options })).html;

test("it hydrates with no loader, reads the data with parse, and resolves to the router", async () => {
  const loader = vi.fn(() => new Date(0));
  const renderComponent = ({ loaderData }) => <p>{loaderData.getTime()}</p>;
  const routes = { a: route("/a", { loader, renderComponent }) };
  const html = await htmlOf({ routes, stringify: devalue.stringify });
  const { root, served, starting } = start(`${html}<p>Loading</p>`, "/a", {
    routes,
    parse: devalue.parse,
  });
  expect((await starting).location.value.pathname).toBe("/a");
  expect([root.innerHTML, root.firstChild === served]).toEqual(["<p>0</p>", true]);
  expect(loader).toHaveBeenCalledOnce();
});

test.each([
  ["no data", () => "<p>old</p>", 0],
  ["another path's data", (html) => html, 0],
  ["data that is cut off", (html) => html.replace("}</script>", "</script>"), 1],
  ["data of another format", (html) => html.replace('"signpost":1', '"signpost":0'), 1],
])("with %s it empties the element and renders at once", async (_, change, errorCount) => {
  const errors = captureErrors();
  const b = route("/b", { loader: () => new Promise(() => {}), renderPending: () => "wait" });
  const routes = { a: route("/a"), b };
  const { root, starting } = start(change(await htmlOf({ routes })), "/b", { routes });
  expect([root.innerHTML, errors().length]).toEqual(["wait", errorCount]);
  await starting;
});

test("a guard that redirects only in the browser gets its page, with none of the HTML", async () => {
  const a = (guard) => route("/a", { guard, renderComponent: () => <p class="a">a</p> });
  const html = await htmlOf({ routes: { a: a() } });
  const routes = { a: a(throwing(() => redirect("/b"))), b: route("/b", { loader: () => "b" }) };
  const { root, starting } = start(html, "/a", { routes });
  await starting;
  expect(root.innerHTML).toBe("<p>b</p>");
});

test.each([400, 403, 404, 500, 503])(
  "httpError(%d) keeps its status through hydration",
  async (status) => {
    const loader = vi.fn(throwing(() => httpError(status)));
    const routes = { a: route("/a", { loader }) };
    const app = <Router renderError={({ error }) => <p>{error.status}</p>}>not found</Router>;
    const { body } = await serve(routes, { app }).get("/a");
    const { root, served, starting } = start(
      /"app">(.*)<\/div>/.exec(body)[1],
      "/a",
      { routes },
      app,
    );
    const loaded = await (await starting).load();
    expect([loaded.status, root.innerHTML]).toEqual([status, `<p>${status}</p>`]);
    expect([root.firstChild === served, loader.mock.calls.length]).toEqual([true, 1]);
  },
);

test("a second call on one element replaces the first app", async () => {
  const routes = { a: route("/a", { loader: () => "a" }) };
  const { root, starting } = start(await htmlOf({ routes }), "/a", { routes });
  const first = await starting;
  const second = await hydrateApp(<App />, root, { routes, history: createMemoryHistory("/a") });
  onTestFinished(second.dispose);
  await flush();
  expect([root.innerHTML, await first.navigate("/b")]).toEqual(["<p>a</p>", false]);
});

test("with no element it rejects", async () => {
  await expect(hydrateApp(<App />, null, {})).rejects.toThrow("got no element");
});
