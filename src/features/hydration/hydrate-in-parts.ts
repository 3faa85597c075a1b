// Preact keeps one server node for a component that suspends while it hydrates. That is wrong for
// one with several nodes, or none. So the promise is passed up to the nearest component that is
// known to have exactly one node, and that one waits. If there is none, the whole app waits.

import { hydrate, options, type VNode } from "preact";
import { distrustKeptNode } from "../../base/preact/suspended-nodes.js";
import {
  forwardPromises,
  isHydrating,
  SUSPENDED,
  suspenseAround,
} from "../../base/preact/suspense.js";
import {
  type InternalComponent,
  type InternalVNode,
  internalOptions,
} from "../../base/preact/vnodes.js";
import { isThenable } from "../../core/data/answer.js";
import { saveEdits } from "../../core/hydration/controls.js";
import { OTHER_PAGE, relate } from "../../core/load/relate.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import { abandon, ancestorsOf, countServedNodes, elementOf, resetHooks } from "./partial-tree.js";

type Container = Element & { __k?: InternalVNode | undefined };

/**
 * Hydrates what it can now, and each part that suspends when its promise has settled.
 * `renderAfresh` is the way out when the server's HTML turns out to be of no use.
 */
export function hydrateInParts(
  createApp: () => VNode,
  container: Container,
  navigator: Navigator,
  renderAfresh: () => void,
): void {
  /** The components that have waited with a server's node, and whether a boundary resumes each. */
  const holders = new Map<InternalComponent, boolean>();
  const rejected = new WeakSet<object>();
  /** The promise that is on its way up, and the parent element of the component that threw it. */
  let rising: [promise: unknown, parent: unknown] | undefined;
  let phase: "hydrating" | "started" | "failed" | "replaced" = "started";
  /** Whether the router has left the page that the server rendered. */
  let isOutdated = false;

  const isWaiting = (holder: InternalComponent): boolean => !!holder.__n && isHydrating(holder.__v);
  const isResuming = ({ __c, __u }: InternalVNode): unknown =>
    __c && holders.has(__c) && __u & SUSPENDED;

  /** Whether the first of these vnodes threw while it hydrated. Only a failed render has no id. */
  function isInHydration([thrower, ...above]: InternalVNode[]): boolean {
    return thrower?.__v === null && (phase === "hydrating" || above.some(isResuming));
  }

  function whenSettled(promise: PromiseLike<unknown>, resume: () => void): void {
    promise.then(resume, () => {
      rejected.add(promise);
      resume();
    });
  }

  function giveUp(): void {
    if (phase === "failed" || phase === "replaced") return;
    phase = "failed";
    queueMicrotask(() => {
      phase = "replaced";
      holders.clear();
      if (navigator.address.isOpen) renderAfresh();
    });
  }

  /** Makes this component wait, or throws the promise on. Returns whether a boundary must be told. */
  function suspend(promise: PromiseLike<unknown>, vnode: InternalVNode): boolean {
    const holder = vnode.__c as InternalComponent;
    const isThrower = rising?.[0] !== promise;
    // Above the thrower, only a component whose element Preact has already taken will do.
    const canWait = (isThrower || holder.__P !== rising?.[1]) && countServedNodes(vnode) === 1;
    if (!vnode.__ || !(canWait || holders.has(holder))) {
      if (isThrower) rising = [promise, holder.__P];
      // Hooks and signals end their tracking of a render here.
      options.diffed?.(vnode as unknown as VNode);
      throw promise;
    }

    rising = undefined;
    const hasBoundary = isThrower && suspenseAround(vnode).length > 0;
    holders.set(holder, hasBoundary);
    vnode.__k ??= [];
    if (!isThrower) {
      for (const child of vnode.__k.splice(0)) abandon(child);
      resetHooks(holder);
      // Preact 10.25 would go on placing siblings from where the abandoned children began.
      Object.assign(vnode, { __d: undefined });
    }
    whenSettled(promise, () => {
      if (!isWaiting(holder)) return;
      const element = elementOf(holder);
      if (element) holder.__h.push(saveEdits(element));
      if (isOutdated) distrustKeptNode(holder.__v);
      if (!hasBoundary) holder.forceUpdate();
    });
    return hasBoundary;
  }

  forwardPromises();
  const next = internalOptions.__e;
  internalOptions.__e = (thrown, vnode, ...rest) => {
    const above = phase === "replaced" || !vnode ? [] : ancestorsOf(vnode);
    if (!container.__k || above.at(-1) !== container.__k) next(thrown, vnode, ...rest);
    else if (isThenable(thrown) && isHydrating(vnode) && !rejected.has(thrown)) {
      if (suspend(thrown, vnode)) next(thrown, vnode, ...rest);
    } else if (phase === "failed" || (!isThenable(thrown) && isInHydration(above))) {
      // Preact loses its place among the server's nodes. A fresh render meets the error again.
      giveUp();
    } else next(thrown, vnode, ...rest);
  };

  navigator.use(0, {
    onCommit(page, previous) {
      isOutdated = true;
      if (relate(page.match, previous.match) !== OTHER_PAGE) return;
      // The server's page must not stay in sight at another path.
      if (!container.__k) giveUp();
      for (const [holder, hasBoundary] of holders) {
        if (!isWaiting(holder)) continue;
        if (!hasBoundary) giveUp();
        // A `<Suspense>` that began to wait during hydration never shows its fallback.
        elementOf(holder)?.replaceChildren();
        distrustKeptNode(holder.__v);
        if (hasBoundary) holder.forceUpdate();
      }
    },
  });

  function start(): void {
    if (phase !== "started" || !navigator.address.isOpen) return;
    if (isOutdated) giveUp();
    else tryToHydrate();
  }

  function tryToHydrate(): void {
    const restoreEdits = saveEdits(container);
    phase = "hydrating";
    try {
      hydrate(createApp(), container);
      restoreEdits();
    } catch (thrown) {
      if (!isThenable(thrown) || thrown !== rising?.[0]) throw thrown;
      rising = undefined;
      abandon(container.__k);
      container.__k = undefined;
      whenSettled(thrown, start);
    } finally {
      if (phase === "hydrating") phase = "started";
    }
  }
  start();
}
