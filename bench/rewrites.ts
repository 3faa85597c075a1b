import { matchUrl, type Site } from "../dist/base/match/match.js";
import { tableOf } from "../dist/base/match/table.js";
import { createMemoryHistory, createRoute, createRouter, translatePaths } from "../dist/index.js";
import { printTable, race, round } from "./report.ts";

const ROUTES = 1000;
const LANGUAGES = 20;

/** The path of a route in a language, or in the pattern's words. */
function pathOf(serial: number, isTranslated: boolean): string {
  const lang = `l${serial % LANGUAGES}`;
  // The division gives each route every language in turn.
  const index = (Math.floor(serial / LANGUAGES) + serial * 7919) % ROUTES;
  const ending = isTranslated ? `-${lang}` : "-any";
  return `/${lang}/section${index}${ending}/items${ending}/x${serial}`;
}

/** Matches and routers with and without `translatePaths`, where every static word is translated. */
export function measureRewrites(turns?: number): void {
  const sections = Array.from({ length: ROUTES }, (_, index) => `section${index}`);
  const routes = Object.fromEntries(
    sections.map((name) => [
      name,
      createRoute({
        routePattern: `/[lang]/${name}-any/items-any/[id]`,
        renderComponent: () => null,
      }),
    ]),
  );
  const words = Object.fromEntries(
    Array.from({ length: LANGUAGES }, (_, index) => [
      `l${index}`,
      Object.fromEntries(
        [...sections, "items"].map((word) => [`${word}-any`, `${word}-l${index}`]),
      ),
    ]),
  );

  const plain: Site = { prefix: "", base: "", table: tableOf(routes) };
  const translated = { ...plain, ...translatePaths("lang", words).conversionFor(plain, "") };
  const start = performance.now();
  matchUrl(translated, "/");
  const building = performance.now() - start;

  const matching = race(
    [plain, translated].map((site) => (serial) => {
      const { levels } = matchUrl(site, pathOf(serial, site === translated));
      if (levels[0]?.params.id !== `x${serial}`) throw new Error("A path did not match.");
    }),
    turns,
  );
  const creating = race(
    [false, true].map((isTranslated) => (serial) => {
      const history = createMemoryHistory(pathOf(serial, isTranslated));
      const rewrite = isTranslated ? translatePaths("lang", words) : undefined;
      createRouter({ routes, history, rewrite }).dispose();
    }),
    turns,
  );

  const row = (name: string, [without = 0, withWords = 0]: number[]): string[] => [
    name,
    ...[without, withWords, withWords / without].map(round),
  ];
  printTable(
    `1,000 routes in 20 languages, µs (their tree is built once, in ${round(building)} ms)`,
    ["", "No rewrite", "translatePaths", "Ratio"],
    [row("One match", matching), row("A router for a request", creating)],
  );
}
