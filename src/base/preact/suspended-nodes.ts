// A component that suspends while it hydrates keeps one of the server's nodes until it resumes.
import { options } from "preact";
import { HYDRATING, SUSPENDED } from "./suspense.js";
import { type InternalVNode, internalOptions } from "./vnodes.js";

/** The flags of each such component. */
const suspended = /* @__PURE__ */ new WeakMap<object, number>();
/** The children of each, while a placeholder is the only one. */
const placeholders = /* @__PURE__ */ new WeakMap<object, unknown[]>();
let isInstalled = false;

/**
 * Preact forgets the kept node if the parent renders meanwhile and the component skips that render,
 * as one that reads signals does. It then renders a second copy. This restores the flags.
 */
export function keepSuspendedNodes(): void {
  if (isInstalled) return;
  isInstalled = true;
  const { __r: beforeRender } = internalOptions;
  internalOptions.__r = (vnode) => {
    suspended.delete(vnode.__c as object);
    placeholders.get(vnode.__c as object)?.pop();
    beforeRender?.(vnode);
  };
  const { diffed } = options;
  options.diffed = (given) => {
    const vnode = given as unknown as InternalVNode;
    if (vnode.__c) {
      if (vnode.__u & SUSPENDED) suspended.set(vnode.__c, vnode.__u & (SUSPENDED | HYDRATING));
      else vnode.__u |= suspended.get(vnode.__c) ?? 0;
      if (vnode.__u & SUSPENDED) addPlaceholder(vnode);
    }
    diffed?.(given);
  };
}

/** Before 10.27.2, Preact moves later siblings in front of a kept node that no child vnode has. */
function addPlaceholder({ __c: component, __e: kept, __k: children }: InternalVNode): void {
  if (!kept || kept.nodeType === Node.COMMENT_NODE || children?.length !== 0) return;
  children.push({ type: null, __e: kept, __u: 0 });
  placeholders.set(component as object, children);
}

/** Makes a suspended component correct the kept node when it resumes, instead of trusting it. */
export function distrustKeptNode(vnode: InternalVNode): void {
  vnode.__u &= ~HYDRATING;
  if (suspended.has(vnode.__c as object)) suspended.set(vnode.__c as object, SUSPENDED);
}
