export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] as number;
}

/** Three significant digits, which is more than a shared machine can promise. */
export function round(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString("en");
}

export function printTable(title: string, head: string[], rows: string[][]): void {
  const lines = [head, head.map((_, column) => (column ? "--:" : "---")), ...rows];
  console.log(`\n### ${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
}

/** The turns that find the batch size and warm the code up. */
const WARM_UP = 5;

/**
 * The median microseconds of one call of each candidate. They take turns in batches of about 20 ms,
 * so that a noisy moment hits them all. Each call gets a number that no earlier one got.
 */
export function race(candidates: ((serial: number) => unknown)[], turns = 21): number[] {
  let serial = 0;
  function batch(call: (serial: number) => unknown, count: number): number {
    const start = performance.now();
    for (let done = 0; done < count; done++) call(serial++);
    return ((performance.now() - start) * 1000) / count;
  }

  const runs = candidates.map((call) => ({ call, count: 1, times: [] as number[] }));
  for (let turn = 0; turn < WARM_UP + turns; turn++) {
    for (const run of runs) {
      const time = batch(run.call, run.count);
      run.count = Math.min(run.count * 20, Math.ceil(20_000 / time));
      if (turn >= WARM_UP) run.times.push(time);
    }
  }
  return runs.map((run) => median(run.times));
}
