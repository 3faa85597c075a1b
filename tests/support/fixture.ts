import { resolve } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium, newTab } from "./chromium.ts";
import { serveBuild, serveSharedBuild } from "./site.ts";

/** The few things that every engine's driver can do. `page` is Playwright's, in Chromium alone. */
async function startChromium() {
  const browser = await launchChromium();
  return {
    close: () => browser.close(),
    async newTab(options) {
      const page = await newTab(browser, options);
      return {
        page,
        goto: (url) => page.goto(url),
        run: (script, argument) => page.evaluate(script, argument),
        click: (selector) => page.click(selector),
        type: (text) => page.keyboard.type(text),
        press: (key) => page.keyboard.press(key),
        reload: () => page.reload(),
      };
    },
  };
}

/** The browser that `ENGINE` names, else Chromium. */
export async function startEngine() {
  const name = process.env.ENGINE;
  if (!name) return startChromium();
  return (await import(/* @vite-ignore */ resolve(`tests/engines/${name}.ts`))).start();
}

/**
 * Serves a production build of an app in `tests/browser`. Returns what opens it in a new tab. Files
 * that give one `buildName` share a build.
 */
export function useFixture(
  folder = "fixture",
  plugins = [],
  buildName = !plugins.length && folder,
) {
  let site;
  let engine;
  beforeAll(async () => {
    const config = {
      root: resolve("tests/browser", folder),
      configFile: resolve("vite.config.ts"),
      plugins,
    };
    site = await (buildName ? serveSharedBuild(buildName, config) : serveBuild(config));
    engine = await startEngine();
  });
  afterAll(async () => {
    await engine?.close();
    await site?.close();
  });

  return async (path, { before, credentials = "", ...options } = {}) => {
    const tab = await engine.newTab(options);
    await before?.(tab);
    await tab.goto(site.origin.replace("//", `//${credentials}`) + path);
    onTestFinished(async () => {
      const uncaught = await tab.run(() => {
        if (window.isDirty) isDirty.value = false;
        return window.uncaught ?? [];
      });
      expect(uncaught).toEqual([]);
    });

    const state = () =>
      tab.run(() => ({
        address: location.pathname + location.search + location.hash,
        heading: [...document.querySelectorAll("h1")].at(-1)?.textContent,
        y: Math.round(scrollY),
        pane: Math.round(document.getElementById("pane")?.scrollTop ?? -1),
        side: Math.round(document.getElementById("side")?.scrollTop ?? -1),
        top: [...document.querySelectorAll("p[id]")].find(
          (p) => Math.abs(p.getBoundingClientRect().top) < 2,
        )?.id,
        focus:
          document.activeElement.id ||
          `${document.activeElement.localName} ${document.activeElement.matches("h1") ? document.activeElement.textContent : ""}`.trim(),
        announced: document.querySelector("[aria-live]")?.textContent,
        held: document.querySelector("dialog[data-to]")?.dataset.to ?? false,
      }));
    return {
      ...tab,
      origin: site.origin,
      outDir: site.outDir,
      navigate: (to, options = {}) =>
        tab.run(([to, options]) => navigate(to, options), [to, options]),
      go: (delta) => tab.run((delta) => history.go(delta), delta),
      scroll: (y, id = "") =>
        tab.run(([y, id]) => (document.getElementById(id) ?? window).scrollTo(0, y), [y, id]),
      /** Waits until the tab shows these. */
      shows: (expected) =>
        expect.poll(state, { timeout: 12_000, interval: 25 }).toMatchObject(expected),
    };
  };
}

export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
