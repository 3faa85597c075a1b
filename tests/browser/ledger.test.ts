// Seeded sequences of a user's steps, against a server that delays, reorders and fails its answers.
// LEDGER_RUNS=3000 runs more of them, and LEDGER_SEED=2 others.
import { resolve } from "node:path";
import fc from "fast-check";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { newTab } from "../support/chromium.ts";
import { findChromium } from "../support/find-chromium.ts";
import { serveBuild } from "../support/site.ts";
import { createLedgerServer } from "./ledger/server.ts";

const RUNS = Number(process.env.LEDGER_RUNS ?? 40);
const SEED = Number(process.env.LEDGER_SEED ?? 1);

/** A browser opens six connections to a server, and holds back any further request. */
const CONNECTIONS = 6;

const server = createLedgerServer();
let browser;
let site;
beforeAll(async () => {
  [browser, site] = await Promise.all([
    // With no rate limit on the history, which so many steps in one tab would reach.
    chromium.launch({ executablePath: findChromium() }),
    serveBuild({
      root: resolve("tests/browser/ledger"),
      configFile: resolve("vite.config.ts"),
      plugins: [server.plugin],
    }),
  ]);
});
afterAll(() => Promise.all([browser?.close(), site?.close()]));

const weighted = (weights) =>
  fc.constantFrom(...Object.entries(weights).flatMap(([name, n]) => Array(n).fill(name)));

const userStep = weighted({
  ...{ type: 16, send: 8, sendTwice: 6, autosave: 10, tag: 10, close: 2 },
  ...{ toA: 3, toB: 4, toShelf: 4, toList: 2, back: 4, forward: 2, stay: 4, leave: 8 },
  ...{ refresh: 4, refreshAll: 2, signOut: 1, expire: 1 },
});
const serverStep = fc.tuple(
  fc.nat(5),
  weighted({ accept: 12, fail: 1, refuse: 1 }),
  weighted({ now: 3, late: 1 }),
);

const sequences = fc.record({
  settings: fc.record({
    update: fc.constantFrom("refresh", "reload", "updateData"),
    staleTime: fc.constantFrom(null, 0, 60_000),
    hasPart: fc.boolean(),
  }),
  steps: fc.array(fc.oneof(userStep, serverStep), { maxLength: 80, size: "max" }),
});

/** Plays a sequence, lets all become quiet, and gives what the page and the server then hold. */
async function play(page, { settings, steps }, index) {
  const state = server.restart();
  // With the address that the tab has already, it would keep the last sequence's entries as its own.
  const query = new URLSearchParams({ settings: JSON.stringify(settings), index });
  await page.goto(`${site.origin}/records/a?${query}`);

  // Each step waits until nothing is on its way, so that a sequence always plays the same.
  async function inPage(code) {
    const unanswered = await page.evaluate(code);
    await server.whenHolding(Math.min(unanswered, CONNECTIONS));
    if (unanswered > CONNECTIONS) await answer(0, "accept");
  }

  async function answer(index, outcome, when) {
    const number = server.answer(index, outcome, when === "late");
    if (number) await inPage(`receive(${number})`);
  }

  async function answerAll() {
    while (state.held.length) await answer(state.held.length - 1, "accept");
  }

  await inPage('step("start")');
  await answerAll();
  for (const step of steps) {
    if (step === "expire") state.sessions.clear();
    await (Array.isArray(step) ? answer(...step) : inPage(`step("${step}")`));
  }
  for (;;) {
    await answerAll();
    const report = JSON.parse(await page.evaluate("JSON.stringify(report())"));
    if (!report.isHeld) return { ...report, ledger: state.ledger };
    await inPage('step("stay")');
  }
}

const describeWrite = ({ kind, text, record, shelf }) => `${kind} ${text} on ${record}${shelf}`;

function checkWrites({ ledger, calls }) {
  const texts = ledger.map(({ text }) => text);
  expect(texts, "no write is made twice").toEqual([...new Set(texts)]);
  expect(
    calls.filter(({ result }) => typeof result !== "boolean"),
    "each resolves",
  ).toEqual([]);
  expect(ledger.map(describeWrite).sort(), "the ledger has those that resolved true").toEqual(
    calls
      .filter(({ result }) => result)
      .map(describeWrite)
      .sort(),
  );
}

function checkQueues({ calls, requests }) {
  const tags = calls.filter(({ kind }) => kind === "tag");
  for (const action of new Set(tags.map(({ action }) => action))) {
    let previous;
    for (const call of tags.filter((call) => call.action === action)) {
      const request = requests.find(({ text }) => text === call.text);
      // Any 401 of this user's stops those that wait, when the router comes to act on it.
      const signIn = requests.findLast(
        ({ kind, number }) => kind === "signIn" && number < call.number,
      );
      const mayBeStopped = requests.some(
        ({ status, answeredAt }) => status === 401 && answeredAt > (signIn?.number ?? 0),
      );
      const waitedForSignOut = previous?.status === 401 && call.number < previous.answeredAt;
      if (waitedForSignOut) expect(request, "none is sent after a 401").toBeUndefined();
      else if (!mayBeStopped) expect(request, "each in a queue runs").toBeDefined();
      if (!request) continue;
      expect(request.number, "in order").toBeGreaterThan(previous?.answeredAt ?? 0);
      previous = request;
    }
  }
}

/** Returns whether there was anything to compare. */
function checkPage({ ledger, requests, record, shown }) {
  const lastReads = ["me", ...(record ? ["record", "part"] : ["list"])].flatMap(
    (kind) =>
      requests.findLast((sent) => sent.kind === kind && (sent.record ?? record) === record) ?? [],
  );
  const lastRead = Math.max(...lastReads.map(({ number }) => number));
  // A user who stays after a 401 keeps the page as it is.
  const isSignedOut = requests.some(
    ({ status, answeredAt }) => status === 401 && answeredAt > lastRead,
  );
  if (isSignedOut || lastReads.some(({ status }) => status !== 200)) return false;
  const held = ledger.filter((write) => !record || write.record === record).map(({ text }) => text);
  expect(shown, "the page shows what the server holds").toEqual(
    shown.map(() => held.toSorted().join()),
  );
  return shown.length > 0;
}

test("every write happens once, on its record, and the page survives it", {
  timeout: 120_000 + RUNS * 5000,
}, async () => {
  const page = await newTab(browser);
  const seen = { writes: 0, refusals: 0, failures: 0, signOuts: 0, pagesCompared: 0 };

  for (const [index, sequence] of fc
    .sample(sequences, { seed: SEED, numRuns: RUNS, unbiased: true })
    .entries()) {
    const report = await play(page, sequence, index);
    try {
      expect(report.faults).toEqual([]);
      expect(report.pending, "nothing stays pending").toBe(0);
      checkWrites(report);
      checkQueues(report);
      seen.pagesCompared += checkPage(report);
    } catch (cause) {
      const heading = `Sequence ${index} failed, with ${JSON.stringify(sequence.settings)}:`;
      throw new Error([heading, ...report.story].join("\n"), { cause });
    }
    seen.writes += report.ledger.length;
    seen.refusals += report.requests.filter(({ status }) => status === 422).length;
    seen.failures += report.requests.filter(({ status }) => status === 500).length;
    seen.signOuts += report.signedOut;
  }

  if (process.env.LEDGER_RUNS) console.log(seen);
  expect(
    Object.keys(seen).filter((key) => !seen[key]),
    "what never happened",
  ).toEqual([]);
});
