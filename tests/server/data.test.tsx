import * as devalue from "devalue";
import {
  createCache,
  createMemoryHistory,
  createRoute,
  createRouter,
  defer,
  dehydrate,
} from "preact-signpost";
import { expect, test, vi } from "vitest";

const later = (value, ms = 1) => new Promise((resolve) => setTimeout(resolve, ms, value));
const cache = createCache();

async function serve(loader, options = {}) {
  let data;
  const title = ({ loaderData }) => {
    data = loaderData;
  };
  const item = createRoute({ routePattern: "/[id]", cache, loader, title, renderComponent() {} });
  const router = createRouter({ routes: { item }, history: createMemoryHistory("/a"), ...options });
  await router.load();
  return { router, data };
}

test("interleaved requests that use one cache share nothing, and clear() leaves them alone", async () => {
  const loader = vi.fn((_, { context }) => later(context, (context * 7) % 13));
  const requests = Array.from({ length: 200 }, (_, context) => serve(loader, { context }));
  await cache.clear();
  const answers = await Promise.all(requests);
  expect(answers.map(({ data }) => data)).toEqual([...answers.keys()]);
  expect([loader.mock.calls.length, cache.refreshing.value]).toEqual([200, false]);
});

test("hydrated data fills the cache, and the first load does not refresh it", async () => {
  const hydrate = JSON.parse(dehydrate((await serve(() => "served")).router));
  const loader = vi.fn(({ id }) => (id === "b" ? id : later("again")));
  const { router } = await serve(loader, { hydrate });
  expect(loader).not.toHaveBeenCalled();
  await router.navigate("/b");
  router.navigate(-1);
  expect([router.location.value.href, router.pending.value]).toEqual(["/a", undefined]);
});

const withParts = () => ({
  name: "a",
  good: defer(later([1])),
  bad: defer(later().then(() => Promise.reject(new Error("secret")))),
});

// Cached pages hold this text. It has to be read for as long as the package lives.
const WITH_PARTS =
  '{"signpost":1,"url":"/a","status":200,"levels":[{"id":"/[id]","data":{"name":"a","good":null,"bad":null},"parts":[{"key":"good","status":"done","value":[1]},{"key":"bad","status":"failed"}]}]}';

test("load() waits for the parts, and they hydrate as signals, a failed one with a generic error", async () => {
  expect(dehydrate((await serve(withParts)).router)).toBe(WITH_PARTS);
  const { data, router } = await serve(expect.unreachable, { hydrate: JSON.parse(WITH_PARTS) });
  expect([data.name, data.good.value, data.bad.value]).toEqual([
    "a",
    { status: "done", value: [1] },
    { status: "failed", error: new Error("A deferred part failed on the server.") },
  ]);
  expect(dehydrate(router)).toBe(WITH_PARTS);
});

test.each([
  ["the whole result", (part) => part, (data) => data],
  ["an item", (part) => [0, part], (data) => data[1]],
])("a part may be %s, also with another serialiser", async (_, wrap, unwrap) => {
  const { router } = await serve(() => wrap(defer(later(new Date(0)))));
  expect(() => dehydrate(router)).toThrow("(Date)");
  const hydrate = devalue.parse(dehydrate(router, devalue.stringify));
  const { data } = await serve(expect.unreachable, { hydrate });
  expect(unwrap(data).value).toEqual({ status: "done", value: new Date(0) });
});

test.each([
  [() => ({ a: { b: defer(new Promise(() => {})) } })],
  [() => ({ a: defer(later({ b: defer(later()) })) })],
])("dehydrate refuses a nested part by name, and load() does not wait for it", async (loader) => {
  const { router } = await serve(loader);
  for (const stringify of [undefined, devalue.stringify]) {
    expect(() => dehydrate(router, stringify)).toThrow('"/[id]": loaderData.a.b is a nested');
  }
});
