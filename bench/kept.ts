// Back to a long list, in Chromium: kept here, and rendered from its cache by TanStack Router.
// Both have memory history, since the browser's own move takes longer than either.
import { openBrowser } from "./browser.ts";
import { median, printTable, round } from "./report.ts";

const SCENARIO = { rows: 1000, turns: 7 };
const CONTESTANTS = [
  { name: "preact-signpost, kept", app: "kept/signpost" },
  { name: "TanStack Router, cached", app: "kept/tanstack" },
];

export async function measureKeptList(rounds = 3): Promise<void> {
  const browser = await openBrowser();
  try {
    const rows = CONTESTANTS.map((contestant) => ({ ...contestant, times: [] as number[] }));
    for (let turn = 0; turn < rounds; turn++) {
      for (const { app, times } of rows) {
        times.push(...(await browser.measure<number[]>(app, SCENARIO as object)));
      }
    }
    printTable(
      `Back to a list of 1,000 linked rows, until it is laid out, in Chromium ${browser.version}`,
      ["", "ms"],
      rows.map(({ name, times }) => [name, round(median(times))]),
    );
  } finally {
    await browser.close();
  }
}
