// Reads and undoes a tree that Preact is in the middle of hydrating.

import { Fragment, options, toChildArray, type VNode } from "preact";
import { type InternalComponent, type InternalVNode, nodesOf } from "../../base/preact/vnodes.js";
import { OutletContext } from "../../view/outlet/context.js";

/** The vnode itself, and then each one above it up to the root. */
export function ancestorsOf(vnode: InternalVNode): InternalVNode[] {
  return vnode.__ ? [vnode, ...ancestorsOf(vnode.__)] : [vnode];
}

/**
 * How many of the server's nodes a component that has just suspended has: those that are left in
 * its parent element, less those of what follows it. `NaN` if that cannot be known.
 */
export function countServedNodes(vnode: InternalVNode): number {
  // Adjacent texts are one node in HTML, which makes Preact lose its place among them.
  const all = [...(vnode.__c?.__P?.childNodes ?? [])];
  if (all.some((node) => node.nodeType === Node.TEXT_NODE)) return Number.NaN;
  let left = 0;
  for (let node = vnode.__e as Node | null | undefined; node; node = node.nextSibling) {
    if (node.nodeType !== Node.COMMENT_NODE) left++;
  }
  return left - countFollowing(vnode);
}

/** The server's element that a suspended component keeps. Preact 11 may keep a marker before it. */
export function elementOf({ __v: { __e: kept } }: InternalComponent): Element | undefined {
  let node: Node | null | undefined = kept;
  while (node?.nodeType === Node.COMMENT_NODE) node = node.nextSibling;
  return node instanceof Element ? node : undefined;
}

function countFollowing(vnode: InternalVNode): number {
  const parent = vnode.__;
  if (!parent) return 0;
  const siblings = parent.__k ?? [];
  // What the router puts beside an outlet has no nodes on a server.
  const isRouter = parent.type === OutletContext.Provider;
  const later = isRouter ? [] : siblings.slice(siblings.indexOf(vnode) + 1);
  return countNodes(later) + (typeof parent.type === "function" ? countFollowing(parent) : 0);
}

/** A component that has not rendered yet may have any number. */
function countNodes(children: unknown[]): number {
  let count = 0;
  for (const child of children as (InternalVNode & VNode)[]) {
    if (!child) continue;
    if (child.__c && child.__k?.length) count += nodesOf(child).length;
    else if (child.type === Fragment) count += countNodes(toChildArray(child.props.children));
    else count += typeof child.type === "function" ? Number.NaN : 1;
  }
  return count;
}

/** Ends the components of a tree that will never commit. The nodes stay as they are. */
export function abandon(vnode: InternalVNode | null | undefined): void {
  if (!vnode) return;
  const component = vnode.__c;
  // preact/compat would otherwise erase the type of a vnode that the next attempt needs.
  vnode.__u = 0;
  if (component || vnode.__e) options.unmount?.(vnode as unknown as VNode);
  if (component) Object.assign(component, { __P: null, __n: null, __h: [] });
  vnode.__k?.forEach(abandon);
}

/** Drops the effects of a render whose children were abandoned. A class keeps its callbacks. */
export function resetHooks(component: InternalComponent): void {
  component.__H = undefined;
  component.__h = component.__h.filter((callback) => typeof callback === "function");
}
