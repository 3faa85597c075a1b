// Seeded sequences of steps by several users in two tabs, against a server that delays, reorders,
// fails and withholds its answers. LEDGER_RUNS=1000 runs more of them, LEDGER_SEED=2 others, and
// LEDGER_ONLY=17 that one alone. Runs with different seeds can share the work.
import { resolve } from "node:path";
import fc from "fast-check";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { chromiumPath, newTab } from "../support/chromium.ts";
import { serveBuild } from "../support/site.ts";
import { checkPage, checkQueues, checkRecords, checkWrites } from "./ledger/checks.ts";

const RUNS = Number(process.env.LEDGER_RUNS ?? 40);
const SEED = Number(process.env.LEDGER_SEED ?? 1);
const ONLY = process.env.LEDGER_ONLY;

let browser;
let site;
beforeAll(async () => {
  [browser, site] = await Promise.all([
    // With no rate limit on the history, which so many steps in one tab would reach.
    chromium.launch({ executablePath: chromiumPath() }),
    serveBuild({
      root: resolve("tests/browser/ledger"),
      configFile: resolve("vite.config.ts"),
    }),
  ]);
});
afterAll(() => Promise.all([browser?.close(), site?.close()]));

const weighted = (weights) =>
  fc.constantFrom(...Object.entries(weights).flatMap(([name, n]) => Array(n).fill(name)));

const userStep = fc.record({
  tab: fc.constantFrom(0, 0, 1),
  user: weighted({
    ...{ type: 10, send: 6, sendTwice: 4, autosave: 14, tag: 8, close: 2 },
    ...{ editCard: 8, stampCard: 5, nextCard: 4, removeRow: 5 },
    ...{ toA: 3, toB: 4, toShelf: 6, toList: 2, back: 3, forward: 2, stay: 4, leave: 8 },
    ...{ refresh: 3, refreshAll: 2, signOut: 2, expire: 1, signIn: 6, wait: 2 },
  }),
});
const serverStep = fc.record({
  request: fc.nat(5),
  outcome: weighted({ accept: 24, fail: 2, refuse: 2, hang: 1 }),
  when: weighted({ now: 4, late: 1 }),
});

const sequences = fc.record({
  settings: fc.record({
    update: fc.constantFrom("refresh", "reload", "updateData"),
    staleTime: fc.constantFrom(null, 0, 60_000),
    hasPart: fc.boolean(),
    remount: fc.boolean(),
    tabs: fc.constantFrom(1, 2),
  }),
  steps: fc.array(fc.oneof(userStep, serverStep), { minLength: 20, maxLength: 160, size: "max" }),
});

test("every write happens once, on its record and as its user, and the page survives it", {
  timeout: 120_000 + RUNS * 5000,
}, async () => {
  const page = await newTab(browser);
  await page.goto(site.origin);
  const seen = {};
  const failures = [];
  const start = performance.now();

  for (const [index, sequence] of fc
    .sample(sequences, { seed: SEED, numRuns: RUNS, unbiased: true })
    .entries()) {
    if (ONLY && index !== Number(ONLY)) continue;
    const report = JSON.parse(await page.evaluate(`play(${JSON.stringify(sequence)}, ${index})`));
    const { ledger, requests, calls, pages } = report;
    try {
      if (report.faults.length) throw new Error([...new Set(report.faults)].join(" "));
      expect(
        pages.filter(({ pending }) => pending),
        "nothing stays pending",
      ).toEqual([]);
      checkWrites(report);
      checkQueues(report);
      const counts = {
        recordsCompared: checkRecords(report),
        pagesCompared: pages.filter((shown) => checkPage(report, shown)).length,
        writes: ledger.length,
        writesOfLaterUsers: ledger.filter(({ user }) => user !== "user1").length,
        refusals: requests.filter(({ status }) => status === 422).length,
        failures: requests.filter(({ status }) => status === 500).length,
        hung: report.hung,
        signOuts: report.signOuts,
        stoppedBySignOuts: calls.filter((call) => call.hasMetSignOut && !call.isSent).length,
        fromLeavingPages: calls.filter((call) => call.isOnLeavingPage).length,
      };
      for (const [name, count] of Object.entries(counts)) seen[name] = (seen[name] ?? 0) + count;
    } catch (cause) {
      const heading = `Sequence ${index} failed, with ${JSON.stringify(sequence.settings)}:`;
      if (ONLY) throw new Error([heading, ...report.story].join("\n"), { cause });
      failures.push(`LEDGER_ONLY=${index}: ${cause.message}`);
    }
  }

  const msEach = Math.round((performance.now() - start) / RUNS);
  if (process.env.LEDGER_RUNS && !ONLY) console.log({ ...seen, msEach });
  expect(failures).toEqual([]);
  if (!ONLY)
    expect(
      Object.keys(seen).filter((key) => !seen[key]),
      "what never happened",
    ).toEqual([]);
});
