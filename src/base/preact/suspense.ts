import { type InternalComponent, type InternalVNode, internalOptions } from "./vnodes.js";

export const HYDRATING = 32;
export const SUSPENDED = 128;

export function isHydrating(vnode: InternalVNode): boolean {
  return !!(vnode.__u & HYDRATING);
}

/** The Suspense boundaries around a vnode, the nearest first. */
export function suspenseAround({ __: parent }: InternalVNode): InternalComponent[] {
  if (!parent) return [];
  return parent.__c?.__c ? [parent.__c, ...suspenseAround(parent)] : suspenseAround(parent);
}

let forwardsPromises = false;

/** Hands a thrown promise to the nearest boundary, which Preact itself leaves to preact/compat. */
export function forwardPromises(): void {
  if (forwardsPromises) return;
  forwardsPromises = true;
  const next = internalOptions.__e;
  internalOptions.__e = (error, vnode, ...rest) => {
    const promise = error as PromiseLike<unknown> | undefined;
    const [boundary, ...outer] = promise?.then ? suspenseAround(vnode) : [];
    // Whoever made another kind of boundary has a hook for it, which may have more to do.
    if (
      boundary &&
      [boundary, ...outer].every((one) => (one as { isSuspended?: unknown }).isSuspended)
    ) {
      vnode.__k ??= [];
      boundary.__c?.(promise as PromiseLike<unknown>, vnode);
    } else next(error, vnode, ...rest);
  };
}
