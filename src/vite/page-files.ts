import type { Rolldown } from "vite";
import { attempt } from "../base/url/values.js";

const MAX_NAME_BYTES = 255;

/**
 * The prerenderer names a page's folders as its URL spells them, such as `a%20b`, while most hosts
 * look for `a b`. This adds the page under that name. `vite preview` needs both.
 */
export function addDecodedPages(
  context: Rolldown.PluginContext,
  bundle: Rolldown.OutputBundle,
): void {
  const pages = Object.values(bundle).flatMap((file) => {
    const isEscaped = file.type === "asset" && /%.*\.html$/.test(file.fileName);
    if (!isEscaped) return [];
    const names = attempt(() => file.fileName.split(/[/\\]/).map(decodeURIComponent));
    return names?.every(isSafeName)
      ? [{ escaped: file.fileName, fileName: names.join("/"), source: file.source }]
      : [];
  });
  for (const { escaped, fileName, source } of pages) {
    // This may be the escaped name of another page. Hosts that decode paths come first.
    const taken = bundle[fileName];
    if (taken?.type === "asset") taken.source = source;
    else context.emitFile({ type: "asset", fileName, source });
    if (escaped.split("/").some((name) => name.length > MAX_NAME_BYTES)) delete bundle[escaped];
  }
}

/** Whether it names one file or folder, inside its parent, on this system. */
function isSafeName(name: string): boolean {
  const isWindows =
    (globalThis as { process?: { platform: string } }).process?.platform === "win32";
  return !/^\.{0,2}$|[/\\\0]/.test(name) && !(isWindows && /[<>:"|?*]|[. ]$/.test(name));
}
