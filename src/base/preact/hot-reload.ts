import { type Signal, signal } from "@preact/signals";
import { type Component, h } from "preact";
import { internalOptions } from "./vnodes.js";

/** Counts the edits to routes on a dev server. Each one renders the pages again. */
export const routeEdits: Signal<number> = /* @__PURE__ */ signal(0);

/**
 * The newest version of a function that `component` calls to render. Prefresh follows only the
 * components that it sees being diffed, so it is shown a vnode that stands for this one.
 */
export function followEdits<T extends object>(component: Component, render: T): T {
  if (!("__PREFRESH__" in globalThis)) return render;
  void routeEdits.value;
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
