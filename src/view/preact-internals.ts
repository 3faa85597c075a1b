// What Preact has no public way to do. It all rests on names that Preact keeps stable for its own
// add-ons, and the tests run it on Preact 10 and 11.
import { type Component, h, options, type VNode } from "preact";

export interface InternalVNode {
  type: unknown;
  /** Its parent. */
  __?: InternalVNode;
  /** Its component. */
  __c?: InternalComponent;
  /** Its DOM node. */
  __e?: ChildNode;
  /** Its children. */
  __k?: (InternalVNode | null)[];
  /** Its flags. */
  __u: number;
}

export interface InternalComponent extends Component {
  /** Its vnode. */
  __v: InternalVNode;
  /** Its parent element, until it unmounts. */
  __P?: Element | null;
  /** What makes it a Suspense boundary, to preact/compat, preact/debug and preact-iso. */
  __c?(promise: PromiseLike<unknown>, thrower: InternalVNode): void;
}

export const internalOptions = options as {
  /** Called when a component calls a hook. */
  __h: ((component: unknown, ...rest: unknown[]) => void) | undefined;
  /** Called before a vnode is diffed. */
  __b?(vnode: unknown): void;
  /** Called with what a component throws. */
  __e(error: unknown, vnode: InternalVNode, ...rest: unknown[]): void;
};

const HYDRATING = 32;

export function vnodeOf(component: object | undefined): InternalVNode | undefined {
  return (component as InternalComponent | undefined)?.__v;
}

/** The top DOM nodes that a vnode has rendered. `<Router>` has no wrapper to look inside. */
export function nodesOf(vnode: InternalVNode | null | undefined): ChildNode[] {
  if (typeof vnode?.type === "function") return vnode.__k?.flatMap(nodesOf) ?? [];
  return vnode?.__e ? [vnode.__e] : [];
}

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
    if (boundary && [boundary, ...outer].every((one) => "isSuspended" in one)) {
      vnode.__k ??= [];
      boundary.__c?.(promise as PromiseLike<unknown>, vnode);
    } else next(error, vnode, ...rest);
  };
}

/**
 * The newest version of a function that `component` calls to render. Prefresh follows only the
 * components that it sees being diffed, so it is shown a vnode that stands for this one.
 */
export function followEdits<T extends object>(component: Component, render: T): T {
  if (!("__PREFRESH__" in globalThis)) return render;
  const standIn = Object.assign(h(render as () => null, null), { __c: component });
  const state = component as Component & { followed?: unknown };
  if (!state.followed) {
    // Prefresh swaps the constructor, which is what Preact would render from then on.
    component.render = component.constructor as () => null;
  }
  if (state.followed !== render) queueMicrotask(() => internalOptions.__b?.(standIn));
  state.followed = render;
  return standIn.type as T;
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
