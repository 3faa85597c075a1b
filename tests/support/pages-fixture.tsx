import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Router } from "preact-signpost";
import { createHandler } from "preact-signpost/server";
import { expect } from "vitest";
import { routes } from "../browser/pages/routes.tsx";
import { useFixture } from "./fixture.ts";

/** The versions of Preact to test, with their packages. The other engines get only the newest. */
export const PREACTS = [[11, "preact"], ...(process.env.ENGINE ? [] : [[10, "preact10"]])];

/** Builds on one version of Preact, and renders the addresses under `/served` on the server. */
const pluginFor = (preact) => ({
  name: "pages",
  config: () => ({
    resolve: {
      alias: [
        { find: /^react(-dom)?$/, replacement: `${preact}/compat` },
        { find: /^p?react\/jsx-runtime$/, replacement: `${preact}/jsx-runtime` },
        { find: /^preact(?=\/|$)/, replacement: preact },
      ],
    },
  }),
  configurePreviewServer({ config, middlewares }) {
    const template = readFileSync(join(config.build.outDir, "index.html"), "utf8");
    const handle = createHandler(<Router />, { routes, template, base: "/served" });
    middlewares.use(async ({ url, headers }, response, next) => {
      if (!url.startsWith("/served/")) return next();
      const answer = await handle(new Request(`http://${headers.host}${url}`));
      response.setHeader("Content-Type", "text/html").end(await answer.text());
    });
  },
});

function readState() {
  const headings = [...document.querySelectorAll("h1")];
  const isShown = (node) => node.getClientRects().length > 0;
  const isInModal = (node) => !!node.closest(".sheet");
  const texts = (test) => headings.filter(test).map((node) => node.textContent);
  const tops = (selector) =>
    [...document.querySelectorAll(selector)]
      .filter(isShown)
      .map((node) => Math.round(node.scrollTop));
  const focused = document.activeElement;
  return {
    address: location.href.slice(location.origin.length),
    shown: [
      ...texts((node) => isShown(node) && !isInModal(node)),
      ...texts((node) => isShown(node) && isInModal(node)).map((text) => `[${text}]`),
    ].join(" + "),
    hidden: texts((node) => !isShown(node)).sort(),
    active: texts((node) => node.dataset.active === "true"),
    isInert: !!document.querySelector(":modal"),
    focus: focused.matches("h1")
      ? focused.textContent
      : focused.id || focused.className || focused.localName,
    y: Math.round(scrollY),
    sheet: tops(".sheet")[0],
    panes: tops(".scroller"),
    asks: window.$?.("[data-asks]")?.dataset.asks ?? false,
    title: document.title,
    announced: document.querySelector("[aria-live]")?.textContent,
    loads: window.app?.loads,
    hasStarted: !!window.router,
  };
}

/** Serves the app in `tests/browser/pages`. Returns what opens it in a new tab. */
export function usePagesFixture(preact = "preact") {
  const open = useFixture("pages", [pluginFor(preact)], `pages-${preact}`);
  return async (path, options) => {
    const tab = await open(path, options);
    const sees = (expected) =>
      expect
        .poll(() => tab.run(readState), { timeout: 12_000, interval: 20 })
        .toMatchObject(expected);
    const forgetLoads = () => tab.run(() => void app.loads.splice(0));
    await sees({ hasStarted: true });
    await forgetLoads();
    return {
      ...tab,
      sees,
      forgetLoads,
      /** Takes each step in turn: an address, a number of entries, or either with options. */
      async visit(...steps) {
        for (const step of steps) await tab.navigate(...[step].flat());
      },
      /** Has a level's loader never answer. */
      stall: (name) =>
        tab.run((name) => {
          app.give[name] = () => new Promise(() => {});
        }, name),
      block: (...names) =>
        tab.run((names) => void Object.assign(app.dirty, { value: names }), names),
    };
  };
}
