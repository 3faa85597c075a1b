// The two things that Preact has no public way to do. Both rest on names that it keeps stable for
// its own add-ons, and the tests run them on Preact 10 and 11.
import { options, type VNode } from "preact";

interface InternalVNode {
  type: unknown;
  /** Its element. */
  __e?: Element;
  /** Its children. */
  __k?: (InternalVNode | null)[];
}

/** The top elements that a component has rendered. `<Router>` has no wrapper to look inside. */
export function elementsOf(component: object | undefined): Element[] {
  const collect = (vnode: InternalVNode | null | undefined): Element[] =>
    typeof vnode?.type === "string" ? [vnode.__e as Element] : (vnode?.__k?.flatMap(collect) ?? []);
  return collect((component as { __v?: InternalVNode } | undefined)?.__v);
}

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
