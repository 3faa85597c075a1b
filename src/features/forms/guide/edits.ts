import { listenTo } from "../../../base/history/listen-to.js";
import { equal } from "../../../base/url/values.js";
import { statesOf } from "../dom/controls.js";
import { pathsOf } from "./paths.js";

/** Whether the control that a path leads to, or into, has changed. `false` if there is none. */
export type IsEdited = (keys: string[]) => boolean;

/**
 * Reports each change to what a form holds: by typing, by a click's handler, or by controls that
 * come, go or are renamed. Text that an input method is still composing does not count. Stops once
 * `isWanted` is false.
 */
export function watchEdits(
  form: HTMLFormElement,
  isWanted: () => boolean,
  onEdit: (isEdited: IsEdited) => void,
): () => void {
  let held = contentsOf(form);
  let isComposing = false;

  function compare(): void {
    if (!isWanted()) stop();
    else if (!isComposing) {
      const [before, after] = [held, contentsOf(form)];
      held = after;
      const differs = (path: string): boolean => !equal(before.get(path), after.get(path));
      if (before.size === after.size && ![...before.keys()].some(differs)) return;
      onEdit((keys) => {
        const paths = keys.map((_, depth) => keys.slice(0, depth + 1).join("."));
        const control = paths.findLast((path) => before.has(path));
        return control !== undefined && differs(control);
      });
    }
  }

  function onInput(event: Event): void {
    isComposing = !!(event as InputEvent).isComposing;
    // After the control's own handlers, which may rewrite its value.
    event.target?.addEventListener(event.type, compare, { once: true });
  }

  // On the root, since a control with a `form` attribute may be outside the form.
  const stopListening = listenTo(
    Node.prototype.getRootNode.call(form),
    { input: onInput, change: onInput, compositionend: onInput, click: () => setTimeout(compare) },
    { capture: true },
  );
  const observer = new MutationObserver((records) => {
    if (records.some(mayChangeControls)) compare();
  });
  observer.observe(form, { subtree: true, childList: true, attributeFilter: ["name", "value"] });

  function stop(): void {
    stopListening();
    observer.disconnect();
  }
  return stop;
}

/** Not so for a text that changes, such as a message or a count of characters. */
function mayChangeControls({ type, addedNodes, removedNodes }: MutationRecord): boolean {
  const isElement = (node: Node): boolean => node.nodeType === Node.ELEMENT_NODE;
  return type === "attributes" || [...addedNodes, ...removedNodes].some(isElement);
}

/** The states of the controls at each path. A control that is rendered anew is then no change. */
function contentsOf(form: HTMLFormElement): Map<string, unknown[]> {
  const states = statesOf(form);
  const contents = new Map<string, unknown[]>();
  for (const [control, paths] of pathsOf([...states.keys()])) {
    const state = states.get(control);
    for (const path of paths as string[]) {
      if (!contents.get(path)?.push(state)) contents.set(path, [state]);
    }
  }
  return contents;
}
