// What a hook can know of the component that calls it.
import { useRef } from "preact/hooks";
import { type InternalComponent, type InternalVNode, internalOptions } from "./vnodes.js";

/** The components whose blockers, and those inside them, let a navigation pass for now. */
export const excused: WeakSet<object> = /* @__PURE__ */ new WeakSet();

/** The components that hold a hidden page. */
export const hidden: WeakSet<object> = /* @__PURE__ */ new WeakSet();

export function useComponent(): InternalComponent {
  const next = internalOptions.__h;
  let caller: unknown;
  internalOptions.__h = (component, ...rest) => {
    caller = component;
    next?.(component, ...rest);
  };
  useRef(null);
  internalOptions.__h = next;
  return caller as InternalComponent;
}

/**
 * Whether a component is mounted, and not in a hidden page. An effect's clean-up cannot tell, since
 * Suspense also runs it for a tree that it only parks.
 */
export function isMounted(component: InternalComponent): boolean {
  return !!component.__P && !isInside(hidden, component.__v);
}

/** Whether a vnode is one of these components, or below one. */
export function isInside(components: WeakSet<object>, vnode: InternalVNode | undefined): boolean {
  return !!vnode && (components.has(vnode.__c as object) || isInside(components, vnode.__));
}
