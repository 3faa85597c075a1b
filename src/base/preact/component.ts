// What a hook can know of the component that calls it.
import { useRef } from "preact/hooks";
import { type InternalComponent, type InternalVNode, internalOptions } from "./vnodes.js";

/** The components whose blockers, and those inside them, let a navigation pass for now. */
export const excused: WeakSet<object> = /* @__PURE__ */ new WeakSet();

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

/** Unlike the clean-up of an effect, this is not fooled by Suspense parking the component. */
export function isMounted(component: InternalComponent): boolean {
  return !!component.__P;
}

export function isExcused(vnode: InternalVNode | undefined): boolean {
  return !!vnode && (excused.has(vnode.__c as object) || isExcused(vnode.__));
}
