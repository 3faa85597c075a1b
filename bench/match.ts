import * as tanstack from "@tanstack/react-router";
import * as iso from "preact-iso/router";
import * as preactRouter from "preact-router";
import { parse } from "regexparam";
import * as rou3 from "rou3";
import { matchRoute as matchWouter } from "wouter-preact";
import { matchPath } from "../dist/base/match/match-path.js";
import { tableOf } from "../dist/base/match/table.js";
import { createRoute } from "../dist/index.js";
import { signpost } from "./production.ts";
import { printTable, race, round } from "./report.ts";

/** Gives the `id` param of a path, and the number of the route that it matched. */
type Matcher = (path: string) => [id: unknown, route: unknown];

type Exec = (
  path: string,
  pattern: string,
  options: object,
) => Record<string, string> | false | undefined;

/** The three small routers try each route in turn. */
function inTurn(patterns: string[], exec: Exec): Matcher {
  return (path) => {
    for (let index = 0; index < patterns.length; index++) {
      const params = exec(path, patterns[index] as string, {});
      if (params) return [params.id, index];
    }
    return [undefined, undefined];
  };
}

/** Each gets the patterns as `/section7/items/:id`. */
const MATCHERS: Record<string, (patterns: string[]) => Matcher> = {
  "preact-signpost"(patterns) {
    const routes = patterns.map((pattern, index) =>
      createRoute({
        routePattern: pattern.replace(":id", "[id]"),
        title: `${index}`,
        renderComponent: () => null,
      }),
    );
    const table = tableOf(Object.fromEntries(routes.entries()));
    return (path) => {
      const step = matchPath(table.tree, path)?.levels[0];
      return [step?.params.id, Number(step?.definition.title)];
    };
  },
  "preact-iso": (patterns) => inTurn(patterns, (iso as unknown as { exec: Exec }).exec),
  "wouter-preact": (patterns) =>
    inTurn(
      patterns,
      (path, pattern) => matchWouter(parse as never, pattern, path)[1] as ReturnType<Exec>,
    ),
  "preact-router": (patterns) => inTurn(patterns, (preactRouter as unknown as { exec: Exec }).exec),
  "TanStack Router"(patterns) {
    const root = tanstack.createRootRoute();
    const routes = patterns.map((pattern, index) =>
      tanstack.createRoute({
        getParentRoute: () => root,
        path: pattern.replace(":", "$"),
        staticData: { index },
      }),
    );
    const router = tanstack.createRouter({
      routeTree: root.addChildren(routes),
      history: tanstack.createMemoryHistory(),
    });
    return (path) => {
      const [, params, route] = router.getMatchedRoutes(path);
      return [params.id, (route?.options.staticData as { index: number } | undefined)?.index];
    };
  },
  "rou3 (a server matcher)"(patterns) {
    const router = rou3.createRouter<{ index: number }>();
    for (const [index, pattern] of patterns.entries()) {
      rou3.addRoute(router, "GET", pattern, { index });
    }
    return (path) => {
      const found = rou3.findRoute(router, "GET", path);
      return [found?.params?.id, found?.data.index];
    };
  },
};

function patternsFor(count: number): string[] {
  return Array.from({ length: count }, (_, index) => `/section${index}/items/:id`);
}

export function measureMatching(turns?: number): void {
  const counts = [10, 1000, 10_000];
  const columns = counts.map((count) =>
    race(
      Object.entries(MATCHERS).map(([name, create]) => {
        const match = create(patternsFor(count));
        return (serial) => {
          const wanted = (serial * 7919) % count;
          const id = `x${serial}`;
          const found = match(`/section${wanted}/items/${id}`);
          if (found[0] !== id || found[1] !== wanted) throw new Error(`${name} gave ${found}.`);
        };
      }),
      turns,
    ),
  );
  printTable(
    "One match, µs",
    ["", ...counts.map((count) => `${round(count)} routes`)],
    Object.keys(MATCHERS).map((name, row) => [
      name,
      ...columns.map((times) => round(times[row] as number)),
    ]),
  );
}

/** The production build does not expose its matcher, so this makes a router and loads the path. */
function createThroughRouter(patterns: string[]): Matcher {
  const routes = patterns.map((pattern, index) =>
    signpost.createRoute({
      routePattern: pattern.replace(":id", "[id]"),
      title: `${index}`,
      renderComponent: () => null,
    }),
  );
  return (path) => {
    const history = signpost.createMemoryHistory(path);
    const router = signpost.createRouter({ routes: Object.fromEntries(routes.entries()), history });
    router.load();
    const [match] = router.matches.value;
    return [match?.params.id, Number(match?.title)];
  };
}

export function measureCreating(turns?: number): void {
  const patterns = patternsFor(1000);
  // The others build nothing ahead of a match.
  const builders = Object.entries({ ...MATCHERS, "preact-signpost": createThroughRouter }).filter(
    ([name]) => /signpost|TanStack|rou3/.test(name),
  );
  const times = race(
    builders.map(([name, create]) => () => {
      if (create(patterns)("/section9/items/a")[1] !== 9) throw new Error(`${name} did not match.`);
    }),
    turns,
  );
  printTable(
    "Creating 1,000 routes and their tree, ms",
    ["", "Time"],
    builders.map(([name], row) => [name, round((times[row] as number) / 1000)]),
  );
}
