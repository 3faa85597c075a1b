import { DEFINITION, type Definition } from "../../base/match/definition.js";
import type { Site } from "../../base/match/match.js";
import type { ResultKey } from "../../core/data/result.js";

/** A route, a layout or a cache. */
export type RefreshTarget = { readonly [DEFINITION]: unknown } | NonNullable<Definition["cache"]>;

/** Whether the targets include a level, or the key of its result. */
export type Covers = (level: Pick<ResultKey, "id" | "definition">) => boolean;

/** Logs an error unless each is a route, a layout or a cache. */
export function areTargets(targets: readonly unknown[]): boolean {
  const index = targets.findIndex(
    (one) => !(DEFINITION in Object(one) || "refreshing" in Object(one)),
  );
  if (index < 0) return true;
  const given = Array.isArray(targets[index]) ? "an array" : typeof targets[index];
  console.error(new Error(`refresh takes routes, layouts and caches, and was given ${given}.`));
  return false;
}

/** A test for the levels of one router that these targets select. */
export function coverage(site: Site, targets: readonly RefreshTarget[]): Covers {
  return ({ id, definition }) =>
    targets.some((target) => {
      const named = (target as { [DEFINITION]?: Definition } | undefined)?.[DEFINITION];
      if (!named) return !!target && target === definition.cache;
      // Routes may have been made anew since the level was loaded.
      return named === definition || site.table?.ids.get(named) === id;
    });
}
