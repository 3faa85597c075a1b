import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { afterEach, beforeEach, vi } from "vitest";
import { read, samplesOf, writeAppFiles } from "./samples.ts";

/** Writes out the whole files that pages of the docs show. Returns what imports one by its name. */
export function useRecipes(...pages) {
  const folder = resolve(
    ".tmp/recipes",
    `${process.env.BUILD}-${pages.join("-").replaceAll("/", "-")}`,
  );
  rmSync(folder, { recursive: true, force: true });
  for (const page of pages) writeAppFiles(samplesOf(read(`docs/${page}.md`)), folder);
  beforeEach(
    () =>
      void vi.useFakeTimers({
        toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "Date"],
      }),
  );
  afterEach(() => void vi.unstubAllGlobals());
  return (name) => import(/* @vite-ignore */ `${folder}/src/${name}.tsx`);
}

/** How long each request takes. */
export const LATENCY = 100;

export const wait = (ms = 10 * LATENCY) => vi.advanceTimersByTimeAsync(ms);

const slowly = (answer) =>
  vi.fn(async (...args) => {
    await new Promise((resolve) => setTimeout(resolve, LATENCY));
    return answer(...args);
  });

/** Gives the recipes their `api`. */
export function stubApi(answers) {
  const api = Object.fromEntries(Object.entries(answers).map(([name, f]) => [name, slowly(f)]));
  vi.stubGlobal("api", api);
  return api;
}

export const stubFetch = (answer) => void vi.stubGlobal("fetch", slowly(answer));

export const find = (selector, text = "") =>
  [...document.querySelectorAll(selector)].find((one) => one.textContent.includes(text));

export const textsOf = (selector) =>
  [...document.querySelectorAll(selector)].map((one) => one.textContent);

/** Clicks the last button or link with this text, and lets the page render. */
export function click(text) {
  [...document.querySelectorAll("button, a")].findLast((one) => one.textContent === text).click();
  return wait(0);
}

export function type(selector, value) {
  Object.assign(find(selector), { value }).dispatchEvent(new Event("input", { bubbles: true }));
  return wait(0);
}
