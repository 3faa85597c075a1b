// Preact keeps one server node for a component that suspends while it hydrates. That is wrong for
// one with several nodes, or none. So the promise is passed up to the nearest component that has
// exactly one node, and that one waits. If there is none, the whole app waits.

import { hydrate, options, type VNode } from "preact";
import { distrustKeptNode } from "../../base/preact/suspended-nodes.js";
import { forwardPromises, isHydrating, suspenseAround } from "../../base/preact/suspense.js";
import {
  type InternalComponent,
  type InternalVNode,
  internalOptions,
} from "../../base/preact/vnodes.js";
import { isThenable } from "../../core/data/answer.js";
import { saveEdits } from "../../core/hydration/controls.js";
import { OTHER_PAGE, relate } from "../../core/load/relate.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import { abandon, hasOneNode, resetHooks, rootOf } from "./partial-tree.js";

type Container = Element & { __k?: InternalVNode | undefined };

/** Hydrates what it can now, and each part that suspends when its promise has settled. */
export function hydrateInParts(
  createApp: () => VNode,
  container: Container,
  navigator: Navigator,
  renderAfresh: () => void,
): void {
  /** The components that have waited with a server's node. */
  const holders = new Set<InternalComponent>();
  const rejected = new WeakSet<object>();
  /** The promise that is on its way up from the component that threw it. */
  let rising: unknown;
  /** Whether the router has left the page that the server rendered. */
  let isOutdated = false;

  const isWaiting = (holder: InternalComponent): boolean => !!holder.__n && isHydrating(holder.__v);

  function whenSettled(promise: PromiseLike<unknown>, resume: () => void): void {
    promise.then(resume, () => {
      rejected.add(promise);
      resume();
    });
  }

  forwardPromises();
  const next = internalOptions.__e;
  internalOptions.__e = (thrown, vnode, ...rest) => {
    const isOurs = isThenable(thrown) && isHydrating(vnode) && rootOf(vnode) === container.__k;
    if (!isOurs || rejected.has(thrown)) return next(thrown, vnode, ...rest);

    const holder = vnode.__c as InternalComponent;
    const isThrower = rising !== thrown;
    if (!vnode.__ || !(holders.has(holder) || hasOneNode(vnode))) {
      rising = thrown;
      // Hooks and signals end their tracking of a render here.
      options.diffed?.(vnode as unknown as VNode);
      throw thrown;
    }

    rising = undefined;
    holders.add(holder);
    const hasBoundary = isThrower && suspenseAround(vnode).length > 0;
    if (!isThrower) {
      for (const child of vnode.__k?.splice(0) ?? []) abandon(child);
      resetHooks(holder);
      // Preact 10.25 would go on placing siblings from where the abandoned children began.
      Object.assign(vnode, { __d: undefined });
    }
    vnode.__k ??= [];
    whenSettled(thrown, () => {
      if (!isWaiting(holder)) return;
      const node = [holder.__v.__e, holder.__v.__e?.nextSibling].find((n) => n instanceof Element);
      if (node) holder.__h.push(saveEdits(node));
      if (isOutdated) distrustKeptNode(holder.__v);
      if (!hasBoundary) holder.forceUpdate();
    });
    if (hasBoundary) next(thrown, vnode, ...rest);
  };

  navigator.use(0, {
    onCommit(page, previous) {
      isOutdated = true;
      if (relate(page.match, previous.match) !== OTHER_PAGE) return;
      // The server's page must not stay in sight at another path.
      if (!container.__k) queueMicrotask(start);
      for (const holder of [...holders].filter(isWaiting)) {
        distrustKeptNode(holder.__v);
        holder.forceUpdate();
      }
      holders.clear();
    },
  });

  function start(): void {
    if (container.__k || !navigator.address.isOpen) return;
    if (isOutdated) renderAfresh();
    else tryToHydrate();
  }

  function tryToHydrate(): void {
    const restoreEdits = saveEdits(container);
    try {
      hydrate(createApp(), container);
      restoreEdits();
    } catch (thrown) {
      if (!isThenable(thrown) || thrown !== rising) throw thrown;
      rising = undefined;
      abandon(container.__k);
      container.__k = undefined;
      whenSettled(thrown, start);
    }
  }
  start();
}
