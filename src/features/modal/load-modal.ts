import type { MatchedLevel } from "../../base/match/definition.js";
import { type Match, matchUrl } from "../../base/match/match.js";
import { queryParamsAt } from "../../base/match/read-address.js";
import { attempt } from "../../base/url/values.js";
import { Redirect } from "../../core/data/thrown.js";
import type { Load } from "../../core/load/load.js";
import { countKept, holdLevel } from "../../core/load/page.js";
import type { ShownPage } from "../../core/navigate/navigation.js";
import type { Navigator, PageToLoad } from "../../core/navigate/navigator.js";
import { type Layer, layerOf } from "./layer.js";

type Steps = Generator<unknown, ShownPage | Redirect>;

/**
 * Loads the page beneath, which runs nothing unless it is stale or not mounted, and then the modal.
 * Where the two cannot show together, it loads an ordinary page.
 */
export function* loadModal(
  navigator: Navigator,
  next: (page: PageToLoad) => Steps,
  load: Load,
  layer: Layer,
  base: ShownPage,
): Steps {
  const { match, results } = load;
  const { depth, opener } = layer;
  const top = navigator.screen.page.peek();
  const request = load.isPreload ? undefined : navigator.pending.peek();
  const isReload = request?.type === "reload" && !request.redirects;
  const isReturn = request?.type === "traverse" && !request.redirects;
  const isMounted = layer.beneath === base.match;
  /** The same load, with the same results and fate, for another match. */
  const loadOf = (other: Match): Load => Object.create(load, { match: { value: other } });
  const asOrdinaryPage = (): Steps => {
    load.kept = countKept(base, match);
    return next({ load: loadOf({ ...match, layer: undefined }), from: base });
  };

  // Until the page beneath has loaded, a pending view can only take its place.
  const kept = countKept(base, layer.beneath);
  load.kept = isMounted || kept >= depth ? match.levels.length : kept;
  let beneath: ShownPage | Redirect = base;
  if (isMounted && base.failure && !isReload) {
    // Loading would run its failed level again.
    for (const level of base.levels) holdLevel(results, level);
  } else {
    // The routes may have been made anew.
    const again = { ...matchUrl(load.site, layer.beneath.url), location: layer.beneath.location };
    beneath = yield* next({
      load: loadOf(again),
      from: base,
      entryKey: isReturn ? opener.key : undefined,
    });
    if (beneath instanceof Redirect) return isReload ? beneath : yield* asOrdinaryPage();
    const hasFailed = beneath.levels.length < depth || (beneath.failure && !isMounted);
    if (hasFailed) return yield* asOrdinaryPage();
  }

  // The layouts above the modal keep the query of the page beneath, and so its data.
  const shared = beneath.levels.slice(0, depth);
  attempt(() => queryParamsAt(match, match.levels.length - 1));
  for (const [n, level] of shared.entries()) {
    (match.levels[n] as MatchedLevel).validQuery = level.queryParams;
  }
  const open = layerOf(top.match);
  const isStaying = open?.depth === depth && open.opener.key === opener.key;
  const levels = [
    ...shared.map((level, n) => ({ ...level, guard: open?.guarded?.[n]?.guard })),
    ...(isStaying ? top.levels.slice(depth) : []),
  ];
  const page = yield* next({ load, from: { ...(isStaying ? top : beneath), levels } });
  if (page instanceof Redirect) return page;
  if (page.levels.length < depth) return { ...page, match: { ...match, layer: undefined } };

  const loaded: Layer = { ...layer, beneath: beneath.match, guarded: page.levels };
  return {
    ...page,
    match: { ...match, layer: loaded },
    levels: [...shared, ...page.levels.slice(depth)],
    beneath: {
      ...beneath,
      entryKey: opener.key,
      redirect: undefined,
      // To the document, the page beneath has been returned to, with no options.
      navigation: request && { ...request, source: undefined, options: {}, build: undefined },
    },
  };
}
