// How the time and memory of reading a query or a form grow with it, in Chromium with a small heap.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { chromium } from "playwright-core";
import { findChromium } from "../tests/support/find-chromium.ts";
import type { Input } from "./apps/reading.ts";
import { bundle, ISOLATED } from "./browser.ts";
import { median, printTable, round } from "./report.ts";

const HEAP_MB = 256;

/** Each is read at this size, and at ten times it. */
const GROWING: [string, Input, number][] = [
  ["Query: levels of a recursive filter", "filter", 12],
  ["The same by `JSON.parse` and zod alone", "filterByZod", 12],
  ["Query: keys of a record", "queryKeys", 900],
  ["`createRedirect`, valibot: keys", "redirected", 900],
  ["Form: rows of 10 fields", "rows", 1000],
  ["The same with valibot", "valibotRows", 1000],
  ["The same with indexes 999,999,999 apart, zod", "hugeIndexes", 1000],
  ["Form: keys of a record", "formKeys", 1000],
  ["Form: depth of 100 names", "depth", 25],
  ["The same with valibot", "valibotDepth", 25],
];

const OVER_LIMITS: [string, Input, number][] = [
  ["JSON 49,000 levels deep", "deepJson", 49_000],
  ["A name of 100,000 keys", "deepName", 100_000],
  ["10,000 names of 253 keys", "manyDeepNames", 10_000],
  ["The same with valibot", "valibotManyDeepNames", 10_000],
  ["30,000 rows of 10 fields", "rows", 30_000],
];

interface Sampled {
  selfSize: number;
  children: Sampled[];
}
const bytesOf = ({ selfSize, children }: Sampled): number =>
  children.reduce((sum, child) => sum + bytesOf(child), selfSize);

export async function measureReading(turns = 7): Promise<void> {
  const content = await bundle("reading");
  const server = createServer((_, response) =>
    response.writeHead(200, ISOLATED).end("<!doctype html><body>"),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: [`--js-flags=--max-old-space-size=${HEAP_MB}`],
  });

  async function measure(
    input: Input,
    size: number,
  ): Promise<{ ms: number; mb: number; refusal: string }> {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    await page.addScriptTag({ content });
    await page.evaluate(`prepare("${input}", ${size})`);
    const times: number[] = [];
    for (let turn = 0; turn < turns; turn++)
      times.push((await page.evaluate<[number]>("measure(50)"))[0]);

    // Everything that one reading allocates, also what is freed again.
    const session = await page.context().newCDPSession(page);
    await session.send("HeapProfiler.startSampling", {
      samplingInterval: size > 500 ? 65_536 : 1024,
      includeObjectsCollectedByMajorGC: true,
      includeObjectsCollectedByMinorGC: true,
    });
    const [, refusal] = await page.evaluate<[number, string]>("measure(0)");
    const { profile } = await session.send("HeapProfiler.stopSampling");
    await page.close();
    return { ms: median(times), mb: bytesOf(profile.head) / 1e6, refusal };
  }

  try {
    const growing: string[][] = [];
    for (const [name, input, size] of GROWING) {
      const [usual, large] = [await measure(input, size), await measure(input, size * 10)];
      if (usual.refusal || large.refusal)
        throw new Error(`${name}: ${usual.refusal || large.refusal}`);
      growing.push([name, ...[size, usual.ms, large.ms, usual.mb, large.mb].map(round)]);
    }
    printTable(
      `Reading, with a heap of ${HEAP_MB} MB`,
      ["Input", "Size", "ms", "At 10 times", "MB allocated", "At 10 times"],
      growing,
    );

    const refused: string[][] = [];
    for (const [name, input, size] of OVER_LIMITS) {
      const { ms, mb, refusal } = await measure(input, size);
      if (!refusal.includes("limit"))
        throw new Error(`${name}: no limit is named in "${refusal}".`);
      refused.push([name, round(ms), round(mb)]);
    }
    printTable("Refusing what is over a limit", ["Input", "ms", "MB allocated"], refused);
  } finally {
    await browser.close();
    server.close();
  }
}
