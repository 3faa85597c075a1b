import * as z from "zod";
import { signpost } from "./production.ts";
import { printTable, race, round } from "./report.ts";

const { createMemoryHistory, createRoute, createRouter } = signpost;

let loaded = 0;
const routes = {
  all: createRoute({
    routePattern: "/[...path?]",
    searchParamsValidator: z.object({
      q: z.string().default(""),
      n: z.array(z.number()),
      r: z.record(z.string(), z.number()).default({}),
    }),
    loader({ path, queryParams }) {
      const { q, n, r } = queryParams;
      loaded = path.length + q.length + n.length + Object.keys(r).length;
    },
    renderComponent: () => null,
  }),
};

/** Each has a start, and a part that repeats and adds `yields` to what the loader counts. */
const SHAPES = [
  { name: "Path segments", start: "", part: () => "/a", yields: 1 },
  { name: "One escaped text", start: "/?q=", part: () => "%C3%A9", yields: 1 },
  { name: "Stray escapes", start: "/?q=", part: () => "%E9%80", yields: 6 },
  { name: "A repeated number", start: "/?", part: () => "n=1&", yields: 1 },
  { name: "Unknown keys", start: "/?", part: (index: number) => `${index + 10_000}=1&`, yields: 0 },
  {
    name: "Indexes, falling",
    start: "/?",
    part: (index: number) => `n[${99_999 - index}]=1&`,
    yields: 1,
  },
  {
    name: "Keys in brackets",
    start: "/?",
    part: (index: number) => `r[k${index + 10_000}]=1&`,
    yields: 1,
  },
  {
    name: "Numbers with commas",
    start: "/?n=",
    part: (index: number) => (index ? ",1" : "10"),
    yields: 1,
  },
  { name: "Nested brackets", start: "/?r", part: () => "[a]", yields: 0 },
];

export function measureLongUrls(turns?: number): void {
  const rows = SHAPES.map(({ name, start, part, yields }) => {
    const [tenth = 0, full = 0] = race(
      [10_000, 100_000].map((length) => {
        const count = Math.floor((length - start.length) / part(0).length);
        const url = start + Array.from({ length: count }, (_, index) => part(index)).join("");
        return () => {
          loaded = -1;
          createRouter({ routes, history: createMemoryHistory(url) }).load();
          if (loaded !== count * yields) throw new Error(`${name}: the loader counted ${loaded}.`);
        };
      }),
      turns,
    );
    return [name, round(tenth / 1000), round(full / 1000), round(full / tenth)];
  });
  printTable("Loading a long URL, ms", ["Made of", "10,000 characters", "100,000", "Ratio"], rows);
}
