// This folder rests on names that Preact keeps stable for its own add-ons. The tests run it on
// Preact 10 and 11.
import { type Component, options } from "preact";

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
  /** Its id, by which Preact skips a vnode that it has rendered before. */
  __v?: number | null;
  /** Its flags. */
  __u: number;
}

export interface InternalComponent extends Component {
  /** Its vnode. */
  __v: InternalVNode;
  /** Its parent element, until it unmounts. */
  __P?: Element | null;
  /** Its context, until it unmounts. */
  __n?: unknown;
  /** The callbacks and layout effects of its next commit. */
  __h: unknown[];
  /** Its hooks. */
  __H?: unknown;
  /** What makes it a Suspense boundary, to preact/compat, preact/debug and preact-iso. */
  __c?(promise: PromiseLike<unknown>, thrower: InternalVNode): void;
}

export const internalOptions = options as {
  /** Called when a component calls a hook. */
  __h: ((component: unknown, ...rest: unknown[]) => void) | undefined;
  /** Called before a vnode is diffed. */
  __b?(vnode: unknown): void;
  /** Called before a component renders. */
  __r?(vnode: InternalVNode): void;
  /** Called with what a component throws. */
  __e(error: unknown, vnode: InternalVNode, ...rest: unknown[]): void;
};

export function vnodeOf(component: object | undefined): InternalVNode | undefined {
  return (component as InternalComponent | undefined)?.__v;
}

/** The top DOM nodes that a vnode has rendered. `<Router>` has no wrapper to look inside. */
export function nodesOf(vnode: InternalVNode | null | undefined): ChildNode[] {
  if (typeof vnode?.type === "function") return vnode.__k?.flatMap(nodesOf) ?? [];
  return vnode?.__e ? [vnode.__e] : [];
}

/** The event handlers that Preact has put on an element. Preact 10 keeps them in `l`. */
export function handlersOf(element: Element): (Record<string, unknown> | undefined)[] {
  const { l, __e = l } = element as { l?: object; __e?: object };
  return Object.values(__e ?? {});
}
