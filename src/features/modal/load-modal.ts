import { type Match, matchUrl } from "../../base/match/match.js";
import { queryParamsAt } from "../../base/match/read-address.js";
import { attempt } from "../../base/url/values.js";
import { Redirect } from "../../core/data/thrown.js";
import type { Load } from "../../core/load/load.js";
import { countKept, holdLevel } from "../../core/load/page.js";
import type { ShownPage } from "../../core/navigate/navigation.js";
import type { Navigator, PageToLoad } from "../../core/navigate/navigator.js";
import { type Layer, layerOf } from "./layer.js";

type Outcome = ShownPage | Redirect;
type Steps = Generator<unknown, Outcome>;

/**
 * Loads the modal beside the page beneath, which runs nothing unless it is stale or not mounted.
 * Where the two cannot show together, it loads an ordinary page.
 */
export function* loadModal(
  navigator: Navigator,
  next: (page: PageToLoad) => Steps,
  load: Load,
  layer: Layer,
  base: ShownPage,
): Steps {
  const { match } = load;
  const { depth, opener } = layer;
  const top = navigator.screen.page.peek();
  const request = load.isPreload ? undefined : navigator.pending.peek();
  const type = !request?.redirects && request?.type;
  const isMounted = layer.beneath === base.match;
  /** Whether the page beneath is in sight, and has no cause of its own to load. */
  const staysBeneath = isMounted && type !== "reload";
  /** The same load, with the same results and fate, for another match. */
  const loadOf = (other: Match): Load => Object.create(load, { match: { value: other } });
  /** The load of an address as an ordinary page, in the routes as they now are. */
  const ordinary = ({ url, location }: Match): Load =>
    loadOf({ ...matchUrl(load.site, url), location });

  const below = ordinary(layer.beneath);
  let beneath: Outcome | undefined;
  const loading = new Promise((resolve) => {
    if (staysBeneath && base.failure && !base.levels.some(({ loader }) => loader?.dropped)) {
      // Loading would run its failed level again.
      for (const level of base.levels) holdLevel(load.results, level);
      beneath = base;
      return;
    }
    const entryKey = type === "traverse" ? opener.key : undefined;
    load.run(next({ load: below, from: base, entryKey }), (outcome) => {
      beneath = outcome;
      resolve(outcome);
    });
  });

  // The layouts above the modal keep the query of the page beneath, and so share its results.
  attempt(() => queryParamsAt(match, match.levels.length - 1));
  for (const [n, level] of match.levels.slice(0, depth).entries()) {
    const shown = isMounted && base.levels[n]?.queryParams;
    Object.assign(level, { validQuery: shown || attempt(() => queryParamsAt(below.match, n)) });
  }
  const open = layerOf(top.match);
  const isStaying = open?.depth === depth && open.opener.key === opener.key;
  const levels = [
    ...base.levels
      .slice(0, depth)
      .map((level, n) => ({ ...level, guard: open?.guarded?.[n]?.guard })),
    ...(isStaying ? top.levels.slice(depth) : []),
  ];
  // The modal's pending view must not show over another page than its own.
  const kept = countKept(base, match);
  load.kept = kept < depth ? kept : match.levels.length;
  const page = yield* next({
    load: isMounted ? load : loadOf(match),
    from: { ...(isStaying ? top : base), levels },
  });
  if (page instanceof Redirect) return page;
  // No blocker was asked about a page that stays beneath, so there a layout's failure shows inside.
  if (page.levels.length < depth && !staysBeneath)
    return { ...page, match: { ...match, layer: undefined } };

  beneath ??= (yield loading) as Outcome;
  if (beneath instanceof Redirect && (type === "reload" || beneath.signedOut)) return beneath;
  if (
    beneath instanceof Redirect ||
    beneath.levels.length < depth ||
    (beneath.failure && !isMounted)
  ) {
    load.kept = kept;
    return yield* next({ load: ordinary(match), from: base });
  }

  const loaded: Layer = { ...layer, beneath: beneath.match, guarded: page.levels };
  return {
    ...page,
    match: { ...match, layer: loaded },
    levels: [...beneath.levels.slice(0, depth), ...page.levels.slice(depth)],
    beneath: {
      ...beneath,
      entryKey: opener.key,
      redirect: undefined,
      // To the document, the page beneath has been returned to, with no options.
      navigation: request && { ...request, source: undefined, options: {}, build: undefined },
    },
  };
}
