import { createRequire } from "node:module";

const path = createRequire(import.meta.url).resolve("axe-core/axe.min.js");

/** What axe objects to on a page, or in the part of it that a selector names. */
export async function findViolations(page, selector = undefined) {
  await page.addScriptTag({ path });
  return page.evaluate(async (part) => {
    // Every rule runs, but axe describes no node that passes.
    const { violations } = await axe.run(part ?? document, { resultTypes: ["violations"] });
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  }, selector);
}
