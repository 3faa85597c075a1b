import { page } from "./app.tsx";
import { deferred } from "./async.ts";

export function slowRoute(pattern, options) {
  const calls = [];
  const loader = (_, { signal }) => calls[calls.push({ ...deferred(), signal }) - 1].promise;
  return { calls, route: page(pattern, { loader, ...options }) };
}

export const basic = { home: page("/"), a: page("/a"), nested: page("/a/[id]") };
