// The Vite plugin imports this in place of `preload-files.ts` when the app is prerendered.
import { perRouter } from "../navigate/attach.js";
import type { Navigator } from "../navigate/navigator.js";
import { preloadFiles as preloadInBrowser } from "./preload-files.js";

/** Set by the plugin while the build renders pages. */
declare const __signpostRendered: ((files: string[]) => void) | undefined;

/** Only a commit says which levels a page shows: a guard may refuse some of those that match. */
const reportPages = /* @__PURE__ */ perRouter((navigator) =>
  navigator.plugins.add({
    onCommit({ levels }) {
      const lists = levels.map(({ definition }) =>
        definition["~preloadFiles"]?.(navigator as never),
      );
      __signpostRendered?.(lists.flatMap((files) => (files as unknown as string[]) ?? []));
    },
  }),
);

/** In the build, tells the plugin the files of each page, and for that gives them back. */
export function preloadFiles(files: string[], from: string, navigator: Navigator): string[] {
  if (typeof __signpostRendered === "function") reportPages(navigator);
  else preloadInBrowser(files, from);
  return files;
}
