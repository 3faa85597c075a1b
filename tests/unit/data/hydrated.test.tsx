import { createCache, defer, refresh, updateData } from "preact-signpost";
import { expect, test, vi } from "vitest";
import { deferred, flush } from "../../support/async.ts";
import { openBlog } from "../../support/blog-app.tsx";

/** At the feed, from a server whose feed asked for the shell's data, and had a part. */
async function hydratedBlog(options) {
  const levels = [
    { id: "/ layout", data: "ann" },
    {
      id: "/ layout /",
      data: { of: "ann", part: null },
      parts: [{ key: "part", status: "done", value: "old" }],
      asked: [0],
    },
  ];
  const hydrate = { signpost: 1, url: "/?view=grid", status: 200, levels };
  const app = await openBlog("/?view=grid", { ...options, router: { hydrate } });
  expect([app.text(), app.counts()]).toEqual(["ann(ann old)", [0, 0, 0]]);
  app.stubs.feed.give = async (_, { dataOf }) => ({
    of: await dataOf(app.shell),
    part: defer(deferred().promise),
  });
  return app;
}

test.each([
  ["a refresh", ({ shell }) => refresh(shell), "shell1"],
  ["updateData", ({ shell }) => updateData(shell, () => "bob"), "bob"],
  ["clear()", (_, cache) => cache.clear(), "shell1"],
])(
  "after %s of a layout, a hydrated page that asked follows, and keeps its part",
  async (_, act, name) => {
    const cache = createCache();
    const app = await hydratedBlog({ shell: { cache } });
    await act(app, cache);
    await flush();
    expect(app.text()).toBe(`${name}(${name} old…)`);
  },
);

test("updateData gets the inputs that the server's loader had", async () => {
  const app = await hydratedBlog({ feed: { loaderDeps: ["page"] } });
  const update = vi.fn((data) => data);
  updateData(app.feed, update);
  expect(update.mock.lastCall[1]).toEqual({ params: {}, queryParams: { page: 1 }, isShown: true });
});
