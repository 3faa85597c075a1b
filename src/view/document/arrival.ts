import type { Navigation, ShownPage } from "../../core/navigate/navigation.js";
import type { ScrollPlan } from "../../core/navigate/plugin.js";

/** What a navigation's options and its levels ask of the document. */
interface Arrival {
  scroll: ScrollPlan;
  seeksHash: boolean;
  /** Whether to move focus, if anyone has said. */
  focus: boolean | undefined;
  isNewPath: boolean;
  /** The depth of the page, then those of the layouts that were entered with it. */
  entered: number[];
}

export function planArrival(page: ShownPage, previous: ShownPage | undefined): Arrival {
  const { match, levels, failure, redirect, entryKey } = page;
  const { isLink, options } = page.navigation as Navigation;
  const { hash } = match.location;
  const staying = levels.filter(({ live }, depth) => live === previous?.levels[depth]?.live);
  const [scroll, focus] = (["scroll", "focus"] as const).map(
    (name) =>
      options[name] ??
      (staying.some(({ definition }) => definition[name] === false) ? false : undefined),
  );

  const isNewPath = !!previous && previous.match.path !== match.path;
  const startsOver = scroll ?? isNewPath;
  // Following a link to the hash that is already there scrolls to it again.
  const isSameLink = !!isLink && match.url === previous?.match.url;
  // A link or a redirect may put another page in an entry that has a position.
  const isReturn = entryKey !== previous?.entryKey && !isLink && !redirect;
  const innermost = levels.length - (failure ? 0 : 1);

  return {
    scroll: { restores: isReturn && options.scroll !== false, startsOver },
    seeksHash:
      !!hash &&
      scroll !== false &&
      (startsOver || isSameLink || hash !== previous?.match.location.hash),
    focus,
    isNewPath,
    entered: [innermost, ...[...levels.keys()].slice(staying.length, innermost).reverse()],
  };
}
