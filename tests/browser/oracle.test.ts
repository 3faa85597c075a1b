import { once } from "node:events";
import { createServer } from "node:http";
import { resolve } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchChromium, newTab } from "../support/chromium.ts";
import { pause } from "../support/fixture.ts";
import { serveBuild } from "../support/site.ts";
import { documentOf, LINKS } from "./oracle/site.ts";

// The same steps run on plain documents and on the app. These are the intended differences:
//
// 1. On a new path, focus goes to the heading. Here that is the first element of each page, so Tab
//    reaches the same control. The target of a hash takes focus too, where a browser only makes it
//    the starting point. So the focused element itself is not compared.
// 2. After Back and Forward, focus goes to the heading if the path changed, and else stays. A
//    browser restores it or not, as its back/forward cache allows. So Tab is not pressed after a
//    move or a reload, until a link has set the starting point again.
// 3. A link with no hash to the path that is shown loads a plain document again. In the app the
//    page stays as it is, so such a link is not clicked.

let browser;
let app;
const documents = createServer((request, response) =>
  response.setHeader("Content-Type", "text/html").end(documentOf(request.url.slice(1))),
);

beforeAll(async () => {
  const config = { root: resolve("tests/browser/oracle"), configFile: resolve("vite.config.ts") };
  [browser, app] = await Promise.all([launchChromium(), serveBuild(config)]);
  await once(documents.listen(0, "127.0.0.1"), "listening");
});
afterAll(() => Promise.all([browser?.close(), app?.close(), documents.close()]));

const step = fc.oneof(
  { weight: 5, arbitrary: fc.record({ link: fc.nat(LINKS.length - 1) }) },
  { weight: 2, arbitrary: fc.record({ scroll: fc.integer({ min: 1, max: 50 }) }) },
  { weight: 3, arbitrary: fc.constant({ tab: true }) },
  { weight: 3, arbitrary: fc.record({ go: fc.constantFrom(-1, -1, 1) }) },
  { weight: 1, arbitrary: fc.constant({ reload: true }) },
);
const sequences = fc.sample(fc.array(step, { minLength: 18, maxLength: 18 }), {
  seed: 10,
  numRuns: 10,
  unbiased: true,
});

const observe = (page) =>
  page.evaluate(() => ({
    address: location.pathname + location.hash,
    heading: document.querySelector("h1")?.textContent,
    y: Math.round(scrollY),
  }));

/** What a tab shows once it has stopped changing. */
async function settled(page) {
  for (let last; ; await pause(60)) {
    const now = await observe(page).catch(() => undefined);
    if (now?.heading && JSON.stringify(now) === last) return now;
    last = JSON.stringify(now);
  }
}

test.each(sequences.map((steps, n) => [n, steps]))(
  "sequence %d ends each step as plain documents do",
  async (_, steps) => {
    const tabs = [await newTab(browser), await newTab(browser)];
    const [plain, routed] = tabs;
    const onBoth = (act) => Promise.all(tabs.map(act));
    await plain.goto(`http://127.0.0.1:${documents.address().port}/one`);
    await routed.goto(`${app.origin}/one`);
    let canTab = true;
    const done = [];

    for (const { link, scroll, tab, go, reload } of steps) {
      const { address } = await observe(plain);
      if (link !== undefined) {
        const { page, hash } = LINKS[link];
        const isSamePage = address.split("#")[0] === `/${page}`;
        if (isSamePage && !hash) continue;
        await onBoth((tab) => tab.click(`#link-${link}`));
        canTab = true;
      } else if (scroll) await onBoth((tab) => tab.evaluate((y) => scrollTo(0, y), scroll * 100));
      else if (tab) {
        if (!canTab) continue;
        await onBoth((tab) => tab.keyboard.press("Tab"));
      } else if (go) {
        const can = (go) => navigation[go < 0 ? "canGoBack" : "canGoForward"];
        if (!(await plain.evaluate(can, go))) continue;
        await onBoth((tab) => tab.evaluate((go) => void setTimeout(() => history.go(go)), go));
        await pause(100);
      } else await onBoth((tab) => tab.reload());
      if (go || reload) canTab = false;

      done.push(LINKS[link] ?? { scroll, tab, go, reload });
      const message = JSON.stringify(done);
      const expected = await settled(plain);
      await expect.poll(() => observe(routed), { message, timeout: 4000 }).toEqual(expected);
      if (tab) {
        const [wanted, reached] = await onBoth((tab) =>
          tab.evaluate(() => document.activeElement.id),
        );
        expect(reached, message).toBe(wanted);
      }
    }
  },
);
