// What one keystroke costs with `revalidate: true`, in Chromium, as the form grows.
import { openBrowser } from "./browser.ts";
import { median, printTable, round } from "./report.ts";

const SIZES = [10, 100, 1000];

export async function measureRevalidation(turns = 5): Promise<void> {
  const browser = await openBrowser();
  try {
    const rows: string[][] = [];
    for (const library of ["zod", "valibot"]) {
      for (const refused of ["one", "all"]) {
        const cells: string[] = [];
        for (const fields of SIZES) {
          const scenario = { library, refused, fields, turns };
          cells.push(round(median(await browser.measure("revalidate", scenario as object))));
        }
        rows.push([`${library}, ${refused} refused`, ...cells]);
      }
    }
    printTable(
      "Revalidating one keystroke, with the render of its changed message, in ms",
      ["Form", ...SIZES.map((size) => `${round(size)} fields`)],
      rows,
    );
  } finally {
    await browser.close();
  }
}
