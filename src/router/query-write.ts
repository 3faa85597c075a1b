import { untracked } from "@preact/signals";
import { readQuery } from "../match/read-address.js";
import { writeQuery } from "../match/write-address.js";
import { MAX_URL_LENGTH, splitUrl } from "../url/location.js";
import type { Values } from "../url/values.js";
import { request } from "./navigation.js";
import type { NavigateOptions } from "./options.js";
import type { Entry, RouterState } from "./state.js";
import { aim, editedTarget, type Target } from "./target.js";

export type Patch = Values | ((current: Values) => Values);

/** What a query write builds on: the last write if that is still loading, else the page shown. */
export function latestTarget(router: RouterState): Target {
  const shown = router.page.peek().target;
  const pending = router.navigation.peek()?.target;
  return pending?.path === shown.path ? pending : shown;
}

/**
 * Merges `patch` into the query of a shown entry. `onAccepted` is told the new target before it is
 * committed.
 */
export function writeQueryParams(
  router: RouterState,
  entry: Entry | undefined,
  patch: Patch,
  options: NavigateOptions = {},
  onAccepted?: (target: Target) => void,
): Promise<boolean> {
  const { entries } = router.page.peek();
  const pending = router.navigation.peek()?.intent;
  const latest = latestTarget(router);
  if (!entry || !entries.includes(entry) || (pending && pending.target !== latest)) {
    return Promise.resolve(false);
  }
  const afterPending = (address: Target): Target =>
    pending?.build ? aim(router, pending.build(address), latest.location.state) : address;
  const edited = editedTarget(router);
  const from = edited ? afterPending(edited) : latest;

  const { definition } = entry.level.peek();
  const current =
    typeof patch === "function" && attempt(() => readQuery(definition.chain, from.query));
  const changes = typeof patch === "function" ? current && untracked(() => patch(current)) : patch;
  const patched = (address: Target): string => {
    const [pathname, , hash] = splitUrl(address.url);
    return pathname + writeQuery(definition, changes || {}, address.query, true) + hash;
  };
  const target =
    changes &&
    attempt(() => {
      const url = patched(from);
      const next = aim(router, url, from.location.state);
      // A layout's write has to suit the page inside it too.
      readQuery(
        entries.map((shown) => shown.level.peek().definition),
        next.query,
      );
      return url.length <= MAX_URL_LENGTH && next;
    });
  if (!target) return Promise.resolve(false);

  if (!options.silent) {
    // A write overrules the drafts of its keys, even where the address stays as it is.
    for (const [key, binding] of entries.flatMap((shown) => [...shown.bindings])) {
      if (Object.hasOwn(changes, key)) binding.draft = undefined;
    }
  }
  onAccepted?.(target);
  // The entry that an overtaken navigation would have added is still owed.
  const isPush = options.replace === false || (pending?.write === "push" && !options.silent);
  const build = (address: Target): string => patched(afterPending(address));
  return request(router, { target, build, options, write: isPush ? "push" : "replace" });
}

function attempt<T>(compute: () => T): T | undefined {
  try {
    return untracked(compute);
  } catch {
    return undefined;
  }
}
