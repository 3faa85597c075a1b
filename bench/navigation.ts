import type { QueryWrite } from "./apps/query-signals.ts";
import { openBrowser } from "./browser.ts";
import { median, printTable, round } from "./report.ts";

const CONTESTANTS = [
  { name: "The floor: no router", app: "floor" },
  { name: "The floor, focusing the heading", app: "floor-with-focus" },
  { name: "preact-signpost", app: "signpost" },
  { name: "preact-iso", app: "preact-iso" },
  { name: "wouter-preact", app: "wouter" },
  { name: "preact-router", app: "preact-router" },
  { name: "TanStack Router", app: "tanstack" },
];

const SCENARIOS = [
  { label: "Large", routes: 1000, links: 500 },
  { label: "Small", routes: 10, links: 0 },
];

export async function measureNavigation(tabs = 5, only = /./): Promise<void> {
  const browser = await openBrowser();
  try {
    const rows = CONTESTANTS.filter(({ name }) => only.test(name)).map((contestant) => ({
      ...contestant,
      cells: SCENARIOS.map((): number[] => []),
    }));
    for (let turn = 0; turn < tabs; turn++) {
      for (const [column, scenario] of SCENARIOS.entries()) {
        for (const { app, cells } of rows) {
          cells[column]?.push(...(await browser.measure<number[]>(app, scenario)));
        }
      }
    }
    printTable(
      `One navigation in Chromium ${browser.version}, µs`,
      ["", ...SCENARIOS.map(({ label }) => label)],
      rows.map(({ name, cells }) => [name, ...cells.map((times) => round(median(times)))]),
    );

    const writes: QueryWrite[] = [];
    for (let turn = 0; turn < tabs; turn++) {
      writes.push(...(await browser.measure<QueryWrite[]>("query-signals", {})));
    }
    const most = (key: keyof QueryWrite): string =>
      `${Math.max(...writes.map((write) => write[key]))}`;
    printTable(
      "One query key changes, on a page with 100 query signals and 500 links",
      ["Page renders", "Reader renders", "Link renders", "µs"],
      [
        [
          most("pages"),
          most("readers"),
          most("links"),
          round(median(writes.map((write) => write.time))),
        ],
      ],
    );
  } finally {
    await browser.close();
  }
}
