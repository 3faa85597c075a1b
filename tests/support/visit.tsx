import { cleanUp, open, page } from "./app.tsx";

export const showsParams = (routePattern, options) =>
  page(routePattern, {
    renderComponent: ({
      queryParams: _q,
      urlHash: _h,
      historyState: _s,
      loaderData: _d,
      ...params
    }) => JSON.stringify([routePattern, params]),
    ...options,
  });

/** The pattern and params that `href` shows among these routes, or `undefined` for not found. */
export function visit(patterns, href) {
  const routes = patterns.map((pattern) =>
    typeof pattern === "string" ? showsParams(pattern) : pattern,
  );
  const text = open({ ...routes }, href).text();
  cleanUp();
  return text === "not found" ? undefined : JSON.parse(text);
}
