import { afterAll, beforeAll, expect } from "vitest";
import { launchChromium, newTab } from "./chromium.ts";
import { serveSharedBuild } from "./site.ts";

/** Serves a production build of the demo. Returns what opens it in a new tab. */
export function useDemo() {
  let browser;
  let site;
  beforeAll(async () => {
    [browser, site] = await Promise.all([launchChromium(), serveSharedBuild("demo", {})]);
  });
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  return async (path, options) => {
    const page = await newTab(browser, options);
    await page.goto(site.origin + path);
    const role = (role, name) => page.getByRole(role, { name, exact: true });
    return {
      page,
      role,
      origin: site.origin,
      outDir: site.outDir,
      sees: (text) => page.getByText(text).first().waitFor(),
      isAt: (path) => page.waitForURL(site.origin + path),
      /** Tabs to a control and presses Enter on it. */
      async enter(locator) {
        for (
          let tabs = 0;
          !(await locator.evaluate((element) => element === document.activeElement));
          tabs++
        ) {
          expect(tabs).toBeLessThan(60);
          await page.keyboard.press("Tab");
        }
        await page.keyboard.press("Enter");
      },
    };
  };
}

export async function signIn({ role }, name = "Walker") {
  await role("heading", "Sign in").waitFor();
  await role("textbox", "Name").fill(name);
  await role("button", "Sign in").click();
}

/** How many requests the demo has made. */
export const requestsOf = async (page) =>
  Number(/\d+/.exec(await page.getByText("requests:").textContent())[0]);

/** How far the demo's pane has scrolled. */
export const paneOf = (page) => page.evaluate(() => document.querySelector("main").scrollTop);
