// Preact sets a select's `value` and an option's `selected` as properties, but a reset goes by
// attributes. So the props are recorded as they render, to be applied again after a reset.
import { options } from "preact";
import type { InternalVNode } from "../../../base/preact/vnodes.js";
import type { Control } from "./controls.js";

let propsOf: WeakMap<Node, { value?: unknown; selected?: unknown }> | undefined;

/** Starts recording. Later calls do nothing. */
export function recordSelectProps(): void {
  if (propsOf) return;
  propsOf = new WeakMap();
  const { diffed } = options;
  options.diffed = (vnode) => {
    const element = (vnode as unknown as InternalVNode).__e;
    const isRecorded = vnode.type === "select" || vnode.type === "option";
    // A prop that is a signal writes its later values into this same object.
    if (isRecorded && element) propsOf?.set(element, vnode.props as object);
    diffed?.(vnode);
  };
}

/** Chooses the options that the JSX marks, if it marks any. Ignores a control that is no select. */
export function selectAsRendered(control: Control): void {
  if (control.localName !== "select") return;
  const value = propsOf?.get(control)?.value;
  const all = [...(control.options ?? [])];
  if (value != null) {
    // preact/compat takes a list for a multi-select.
    const values = [value].flat().map(String);
    for (const option of all) option.selected = values.includes(option.value);
    return;
  }
  for (const option of all) {
    const selected = propsOf?.get(option)?.selected;
    if (selected != null) option.selected = !!selected;
  }
}
