import { resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchChromium, newTab } from "../support/chromium.ts";
import { serveBuild } from "../support/site.ts";
import { LIBRARIES, STYLES } from "./any-form/cases.ts";

const count = Number(process.env.FORM_CASES ?? 25);

let browser;
let site;
beforeAll(async () => {
  const config = { root: resolve("tests/browser/any-form"), configFile: resolve("vite.config.ts") };
  [browser, site] = await Promise.all([launchChromium(), serveBuild(config)]);
});
afterAll(() => Promise.all([browser?.close(), site?.close()]));

async function open() {
  const page = await newTab(browser);
  await page.goto(site.origin);
  return (name, args) => page.evaluate(([name, args]) => window[name](args), [name, args]);
}

describe.each(Object.keys(LIBRARIES))("with %s", (library) => {
  test.each([
    ["form", true],
    ["query", false],
  ])("any %s comes back equal, or names what is spoiled", async (_, isForm) => {
    const call = await open();
    for (const style of Object.keys(STYLES)) {
      const results = await call("tryCases", { library, style, isForm, count });
      for (const { label, value, intact, spoiled, spoiledName } of results) {
        expect(intact, label).toEqual({ values: value });
        if (!spoiled) continue;
        const where = `${spoiledName} in ${label}`;
        const key = spoiledName[0];
        if (isForm) expect(spoiled, where).toEqual({ refused: [spoiledName] });
        // In a query, invalid parts count for nothing, and a list that is not there is empty.
        else if (spoiled.values) expect(spoiled.values, where).toEqual({ ...value, [key]: [] });
        else expect(spoiled, where).toEqual({ refused: [key] });
      }
      expect(results.filter(({ spoiled }) => spoiled?.refused).length).toBeGreaterThan(count / 2);
    }
  });

  test("a form-associated custom checkbox is read as a checkbox", async () => {
    const call = await open();
    const flag = "z.default(z.boolean(), true)";
    for (const [control, k] of [
      [{ field: flag }, false],
      [{ field: flag, isDisabled: true }, true],
      [{ field: "z.boolean()", value: "agreed" }, true],
      [{ field: "z.default(z.string(), 'none')" }, "none"],
      [{ field: "z.default(z.array(z.string()), ['all'])" }, ["all"]],
    ]) {
      const outcome = await call("sendCustom", { library, ...control });
      expect(outcome, JSON.stringify(control)).toEqual({ values: { k } });
    }
  });
});
