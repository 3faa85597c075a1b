// The Vite plugin imports this in place of `preload-files.ts` when the app is prerendered.

import type { LazyFiles } from "../../base/match/definition.js";
import { perRouter, routeOption } from "../../core/navigate/navigator.js";
import * as ORDER from "../order.js";
import { lazyFiles as lazyFilesInBrowser } from "./preload-files.js";

/** Set by the plugin while the build renders pages. */
declare const __signpostRendered: ((levelIds: string[]) => void) | undefined;

const levelIds = new WeakMap<object, string>();

/** Only a commit says which levels a page shows: a guard may refuse some of those that match. */
const reportPages = /* @__PURE__ */ perRouter((navigator) =>
  navigator.use(ORDER.ahead, {
    onCommit({ levels, navigation }) {
      // A router that is disposed commits an empty page.
      if (!navigation) return;
      __signpostRendered?.(
        levels.flatMap(({ definition }) => levelIds.get(definition.lazyFiles ?? {}) ?? []),
      );
    },
  }),
);

/** The files of a level. During the build, the plugin is told the ids of each page's levels. */
export function lazyFiles(list: () => string[], from: string, levelId: string): LazyFiles {
  const files = lazyFilesInBrowser(list, from);
  levelIds.set(files, levelId);
  return routeOption(files, (navigator) =>
    typeof __signpostRendered === "function" ? reportPages(navigator) : files.preload(),
  );
}
