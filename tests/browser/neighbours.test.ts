import { expect, test } from "vitest";
import { useNeighbours } from "../support/neighbours.ts";

const open = useNeighbours("preact");

test("a Radix dialog as a child route takes focus, closes by Escape and by Back", async () => {
  const { page, poll, errors } = await open("/list");
  for (const close of [() => page.keyboard.press("Escape"), () => page.goBack()]) {
    await page.getByText("Open").click();
    await poll(() => document.activeElement.ariaLabel).toBe("Note");
    const y = await page.evaluate(() => scrollY);
    await close();
    await poll(() => [
      location.pathname,
      scrollY,
      document.querySelectorAll("[role=dialog], [aria-hidden]").length,
      document.body.style.pointerEvents,
    ]).toEqual(["/list", y, 0, ""]);
  }
  expect(errors).toEqual([]);
});

test.each([
  ["/account", "query"],
  ["/account", "fragment"],
  ["/hash#/account", "query"],
  ["/hash#/account", "fragment"],
])("oidc-client-ts signs in at %s by %s, and its code stays gone", async (path, responseMode) => {
  const { page, origin } = await open(path, { responseMode });
  await page.getByText("Sign in").click();
  await page.getByText("Hello, walker").waitFor();
  await page.getByText("Next tab").click();
  await page.waitForURL(`${origin}${path}?tab=2`);
  await page.reload();
  await page.getByText("Hello, walker").waitFor();
});
