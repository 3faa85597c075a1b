import { options, type VNode } from "preact";

let isInstalled = false;

/** Has `ref` reach a component as a prop, as it does from Preact 11 on. */
export function forwardRef<T extends object>(component: T): T {
  if (!isInstalled) {
    isInstalled = true;
    const next = options.vnode;
    options.vnode = (vnode: VNode<{ ref?: unknown }>) => {
      if (vnode.ref && (vnode.type as { takesRef?: true }).takesRef) {
        vnode.props.ref = vnode.ref;
        vnode.ref = null;
      }
      next?.(vnode);
    };
  }
  return Object.assign(component, { takesRef: true });
}
