import { OTHER_PAGE, relate, SAME_URL } from "../../core/load/relate.js";
import type { Navigation, ShownPage } from "../../core/navigate/navigation.js";
import type { ScrollPlan } from "../../core/navigate/navigator.js";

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
  const { source, options } = page.navigation as Navigation;
  const { hash } = match.location;
  const staying = levels.filter(({ live }, depth) => live === previous?.levels[depth]?.live);
  const [scroll, focus] = (["scroll", "focus"] as const).map(
    (name) =>
      options[name] ??
      (staying.some(({ definition }) => definition[name] === false) ? false : undefined),
  );

  const relation = previous && relate(previous.match, match);
  const isNewPath = relation === OTHER_PAGE;
  // A link to the address shown scrolls to its hash again. With none, a click goes to the top.
  const isSameLink = !!source && relation === SAME_URL;
  const startsOver = scroll ?? (isNewPath || (isSameLink && source === "click" && !hash));
  // A link or a redirect may put another page in an entry that has a position.
  const isReturn = entryKey !== previous?.entryKey && !source && !redirect;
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
