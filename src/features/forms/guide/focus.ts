// The `focus` option: after a refusal, focus goes to the first control with a message.

import { listenTo } from "../../../base/history/listen-to.js";
import { type Control, controlsOf, nameOf } from "../dom/controls.js";
import { pathsOf } from "./paths.js";

/** Starts to watch focus. Returns what stops watching, and tells whether the user has moved it. */
export function watchFocus(form: HTMLFormElement): () => boolean {
  const document = Reflect.get(Node.prototype, "ownerDocument", form) as Document;
  const origin = activeElementOf(document);
  const hadFocus = document.hasFocus();
  let hasFocusedOther = false;
  let hasClickedOther = false;
  const note = (event: Event): void => {
    if (origin !== document.body && event.composedPath().includes(origin as Element)) return;
    if (event.type === "focusin") hasFocusedOther = true;
    else hasClickedOther = true;
  };
  const stop = listenTo(document, { focusin: note, pointerdown: note }, { capture: true });

  return () => {
    stop();
    const isFramed = document.defaultView?.parent !== document.defaultView;
    if (hasFocusedOther || (isFramed && hadFocus && !document.hasFocus())) return true;
    const active = activeElementOf(document);
    // Focus also falls to the body with no click, when a button is disabled or removed.
    return active !== origin && (active !== document.body || hasClickedOther);
  };
}

function activeElementOf(root: Document | ShadowRoot): Element | null {
  const active = root.activeElement;
  return (active?.shadowRoot && activeElementOf(active.shadowRoot)) ?? active;
}

/** Returns whether a control with a message took focus. Hidden and disabled ones cannot. */
export function focusFirstRefused(
  form: HTMLFormElement,
  issueOf: (name: string) => string | undefined,
): boolean {
  const paths = [...pathsOf(controlsOf(form) as Control[])];
  const listsWithRefusedItems = new Set(
    paths.filter(([, [, item]]) => item && issueOf(item) !== undefined).map(([, [own]]) => own),
  );
  const refused = paths
    .filter(([, [own, item = own]]) => {
      return issueOf(listsWithRefusedItems.has(own) ? item : own) !== undefined;
    })
    .map(([control]) => control);
  // As with Tab, a group of radios is entered at its checked one.
  const checked = new Map(refused.filter(isCheckedRadio).map((radio) => [nameOf(radio), radio]));
  return refused.some((control) => tryFocus(checked.get(nameOf(control))) || tryFocus(control));
}

function isCheckedRadio({ type, checked }: Control): boolean {
  return type === "radio" && checked;
}

function tryFocus(control: Control | undefined): boolean {
  if (!control || control.matches(":disabled, [type=hidden], output")) return false;
  control.focus();
  return (control.getRootNode() as Document).activeElement === control;
}
