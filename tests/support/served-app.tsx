import { createRoute, Router } from "preact-signpost";
import { createHandler } from "preact-signpost/server";

export const TEMPLATE =
  '<!doctype html><html><head><title>Own</title></head><body><div id="app"></div></body></html>';

export const App = () => <Router>not found</Router>;

/** A route whose page shows its loader's data. */
export const route = (routePattern, options = {}) =>
  createRoute({
    routePattern,
    renderComponent: ({ loaderData }) => <p>{loaderData}</p>,
    ...options,
  });

export const throwing = (make) => () => {
  throw make();
};

/** A component that throws a promise until it has settled. */
export function suspending(promise, render) {
  let isSettled = false;
  const settled = promise.then(() => {
    isSettled = true;
  });
  return (props) => {
    if (!isSettled) throw settled;
    return render(props);
  };
}

/** A handler, as a function of a path. `errors` has what `onError` got. */
export function serve(routes, { app = <App />, ...options } = {}) {
  const errors = [];
  const onError = (error, request) => errors.push([error, request]);
  const handle = createHandler(app, { routes, template: TEMPLATE, onError, ...options });
  async function get(path, init) {
    const response = await handle(new Request(`http://app.example${path}`, init));
    const headers = Object.fromEntries(response.headers);
    return { status: response.status, headers, body: await response.text() };
  }
  return { get, errors };
}

export const withoutData = (html) =>
  html.replace(/<script type="application\/json".*?<\/script>/, "");

export const dataIn = (html) => /<script type="application\/json".*?>(.*?)<\/script>/.exec(html)[1];
