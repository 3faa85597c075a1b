import axe from "axe-core";

/** What axe objects to on a page, or in the part of it that a selector names. */
export async function findViolations(page, selector = undefined) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate((part) => window.axe.run(part ?? document), selector);
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
