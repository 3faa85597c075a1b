import { createCache } from "preact-signpost";
import * as z from "zod";
import { open, page } from "./app.tsx";
import { deferred, flush } from "./async.ts";

/** At `/`, beside a cached `/[id]` whose loader the test answers. */
export function cachedApp(cacheOptions = {}, options = {}) {
  const cache = createCache(cacheOptions);
  const calls = [];
  const item = page("/[id]", {
    cache,
    searchParamsValidator: z.object({ n: z.number().default(1) }),
    loader: (_, args) => calls[calls.push({ ...deferred(), ...args }) - 1].promise,
    title: ({ loaderData }) => `${loaderData}`,
    renderComponent: ({ loaderData }) => `${loaderData}`,
    ...options,
  });
  const app = open({ home: page("/"), item });
  const answer = (value, how = "resolve") => {
    calls.at(-1)[how](value);
    return flush();
  };
  /** Loads an address with this data, and goes home again. */
  async function fill(href, value) {
    app.router.navigate(href);
    await answer(value);
    await app.router.navigate("/");
  }
  return { ...app, cache, item, calls, answer, fill };
}
