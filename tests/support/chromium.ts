import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";
import { findChromium } from "./find-chromium.ts";

// The address bar's pop-ups are web pages, which every new window would load in the background.
const UNUSED_FEATURES = "WebUIOmniboxPopup,WebUIOmniboxAimPopup";

/** The headless shell in the projects that ask for it, if it is installed. */
export const chromiumPath = () =>
  (process.env.CHROME_KIND === "shell" && process.env.CHROME_SHELL_PATH) || findChromium();

/** Chromium as users have it: with the history rate limit and the back/forward cache on. */
export function launchChromium() {
  return chromium.launch({
    executablePath: chromiumPath(),
    ignoreDefaultArgs: ["--disable-ipc-flooding-protection", "--disable-back-forward-cache"],
    args: [
      "--disable-quic",
      // Painting in software costs less than emulating a graphics card.
      "--disable-gpu",
      // For the headless shell.
      "--enable-bfcache",
      `--disable-features=${UNUSED_FEATURES},${process.env.PLAYWRIGHT_DISABLED_FEATURES}`,
    ],
  });
}

/** A tab for one test, which fails if anything is left uncaught in it. */
export async function newTab(browser, options = {}) {
  const context = await browser.newContext(options);
  const page = await context.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  page.setDefaultTimeout(10_000);
  onTestFinished(async () => {
    await context.close();
    if (errors.length) throw new AggregateError(errors, `Uncaught on the page: ${errors}`);
  });
  return page;
}
