// Preact sets `checked`, `selected` and a select's `value` as properties, but a reset goes by
// attributes. So the props are recorded as they render, to be applied again after a reset.
import { options } from "preact";
import type { InternalVNode } from "../../../base/preact/vnodes.js";
import type { Control } from "./controls.js";

let propsOf: WeakMap<Node, { value?: unknown; selected?: unknown; checked?: unknown }> | undefined;

/** Starts recording. Later calls do nothing. */
export function recordChoices(): void {
  if (propsOf) return;
  propsOf = new WeakMap();
  const { diffed } = options;
  options.diffed = (vnode) => {
    const element = (vnode as unknown as InternalVNode).__e;
    const isRecorded = vnode.type === "select" || vnode.type === "option" || vnode.type === "input";
    // A prop that is a signal writes its later values into this same object.
    if (isRecorded && element) propsOf?.set(element, vnode.props as object);
    diffed?.(vnode);
  };
}

/** Gives a control the tick or the options that its JSX marks, if it marks any. */
export function chooseAsRendered(control: Control): void {
  const { value, checked } = propsOf?.get(control) ?? {};
  if (checked != null) control.checked = !!checked;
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
