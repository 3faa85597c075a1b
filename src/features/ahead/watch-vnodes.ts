import { options, type VNode } from "preact";
import type { InternalVNode } from "../../base/preact/vnodes.js";
import type { Values } from "../../base/url/values.js";

/**
 * Reports each element of one type that Preact has rendered or renders later, with its props, and
 * with none when it unmounts. Returns a function that stops the reports.
 */
export function watchVNodes(
  type: string,
  report: (element: Element, props?: Values) => void,
): () => void {
  let isWatching = true;
  const see = (vnode: VNode | InternalVNode, props?: Values): void => {
    const element = (vnode as InternalVNode).__e;
    if (isWatching && vnode.type === type && element) report(element as Element, props);
  };

  const { diffed, unmount } = options;
  const hooks = {
    diffed(vnode: VNode): void {
      diffed?.(vnode);
      see(vnode, vnode.props);
    },
    unmount(vnode: VNode): void {
      see(vnode);
      unmount?.(vnode);
    },
  };
  Object.assign(options, hooks);
  for (const vnode of treesIn(document).flatMap(flatten))
    see(vnode, (vnode as never as VNode).props);

  return () => {
    // If other code has wrapped the hook, it cannot be removed, so it becomes a no-op.
    isWatching = false;
    if (options.diffed === hooks.diffed) Object.assign(options, { diffed });
    if (options.unmount === hooks.unmount) Object.assign(options, { unmount });
  };
}

/** `render` leaves its tree on the container. */
function treesIn(root: Document | ShadowRoot): InternalVNode[] {
  return [root, ...root.querySelectorAll("*")].flatMap((node) => {
    const { __k: tree, shadowRoot } = node as { __k?: InternalVNode; shadowRoot?: ShadowRoot };
    return [...(tree ? [tree] : []), ...(shadowRoot ? treesIn(shadowRoot) : [])];
  });
}

function flatten(vnode: InternalVNode | null): InternalVNode[] {
  return vnode ? [vnode, ...(vnode.__k?.flatMap(flatten) ?? [])] : [];
}
