import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { signpost } from "./production.ts";
import { printTable, race, round } from "./report.ts";

const { createCache, createLayout, createMemoryHistory, createRoute, createRouter } = signpost;
const { defer, refresh } = signpost;

const renderComponent = () => null;
const rowsOf = (length: number) =>
  Array.from({ length }, (_, id) => ({ id, name: `Row ${id}`, tags: ["a", "b"] }));

const SHAPES: Record<string, (rows: unknown) => unknown> = {
  "Rows alone": (rows) => rows,
  "Rows beside a deferred part": (rows) => ({ rows, count: defer(Promise.resolve(1)) }),
};

export async function measureData(turns?: number): Promise<void> {
  await measureCacheHits(turns);
  await measureRefreshes();
}

async function measureCacheHits(turns?: number): Promise<void> {
  const rows: string[][] = [];
  for (const [name, shape] of Object.entries(SHAPES)) {
    const hits = [20, 20_000].map((length) => cacheHitOn(shape(rowsOf(length))));
    const [few = 0, many = 0] = race(await Promise.all(hits), turns);
    rows.push([name, round(few), round(many), round(many / few)]);
  }
  printTable("A navigation to a cached page, µs", ["Data", "20 rows", "20,000", "Ratio"], rows);
}

/** A function that goes to the other of two pages, both of which have this data in a cache. */
async function cacheHitOn(data: unknown): Promise<() => void> {
  let calls = 0;
  const list = createRoute({
    routePattern: "/[id]",
    cache: createCache({ staleTime: Infinity }),
    loader: () => ++calls && data,
    renderComponent,
  });
  const router = createRouter({ routes: { list }, history: createMemoryHistory("/0") });
  await router.load();
  await router.navigate("/1");
  let count = 0;
  return () => {
    const href = `/${count++ % 2}`;
    router.navigate(href, { replace: true });
    if (router.location.value.href !== href || calls !== 2) throw new Error(`${href} missed.`);
  };
}

/** Each refresh renews a cached layout, a page that asks for its data, and a deferred part. */
async function measureRefreshes(): Promise<void> {
  let version = 0;
  const cache = createCache();
  const shell = createLayout({
    routePattern: "/",
    cache,
    loader: async () => ({ version: ++version }),
    renderComponent,
  });
  const list = createRoute({
    parent: shell,
    routePattern: "/",
    cache,
    loader: async (_, { dataOf }) => ({
      ...(await dataOf(shell)),
      rows: defer(Promise.resolve(rowsOf(20))),
    }),
    renderComponent,
  });

  // On a server `refresh` does nothing, so this needs a window.
  const { GlobalWindow } = await import("happy-dom");
  const window = new GlobalWindow({ url: "https://app.example/" });
  Object.assign(globalThis, { window, document: window.document });
  const history = createMemoryHistory("/");
  const router = createRouter({ routes: { list }, history, embedded: true });
  await router.load();

  // Optimised code comes and goes on the heap by some hundred kB, which would count as ours.
  setFlagsFromString("--no-opt");
  const rows: string[][] = [];
  let first: number | undefined;
  for (const total of [1000, 11_000, 21_000]) {
    while (version <= total) {
      const wanted = version + 1;
      await refresh(shell);
      const shown = router.matches.value[1]?.loaderData as { version: number };
      if (shown.version !== wanted) throw new Error(`Refresh ${wanted} was not shown.`);
    }
    const heap = await settledHeap();
    first ??= heap;
    rows.push([round(total), round(heap / 1000), round((heap - first) / 1000)]);
  }
  printTable("The heap after refreshes, kB", ["Refreshes", "Heap", "Growth"], rows);

  setFlagsFromString("--opt");
  router.dispose();
  for (const name of ["window", "document"]) Reflect.deleteProperty(globalThis, name);
  await window.happyDOM.close();
}

async function settledHeap(): Promise<number> {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  for (let turn = 0; turn < 3; turn++) {
    await new Promise((resolve) => setTimeout(resolve));
    collect();
  }
  return process.memoryUsage().heapUsed;
}
