import { equal } from "../url/values.js";
import { controlsOf, nameOf } from "./controls.js";

type Control = HTMLInputElement & Partial<Pick<HTMLSelectElement, "selectedOptions">>;

/** Notes what a form holds. Returns what resets it, except for the controls changed in between. */
export function prepareReset(form: HTMLFormElement): () => void {
  const sent = statesOf(form);
  return () => {
    const states = statesOf(form);
    const controls = [...states.keys()];
    const changed = controls.filter((control) => !equal(sent.get(control), states.get(control)));
    const radioGroups = new Set(changed.filter(isRadio).map(({ name }) => name));
    const kept = controls.filter((control) => isRadio(control) && radioGroups.has(control.name));
    const putBack = [...new Set([...changed, ...kept])].map(takeOut);
    // Not `form.reset`, which a control of that name would hide.
    HTMLFormElement.prototype.reset.call(form);
    for (const undo of putBack) undo();
  };
}

function statesOf(form: HTMLFormElement): Map<Control, unknown> {
  const controls = controlsOf(form) as Control[];
  const data = new FormData(form);
  return new Map(
    controls.map((control) => {
      const { value, checked, files, selectedOptions, localName } = control;
      // A custom element need not have a `value`.
      const sends = localName.includes("-") && data.getAll(nameOf(control));
      return [control, [value, checked, [...(files ?? selectedOptions ?? [])], sends]];
    }),
  );
}

function isRadio({ type }: Control): boolean {
  return type === "radio";
}

/**
 * Gives a control to no form, and returns the undo. Writing its value back after the reset would
 * lose its caret, its undo history and a word that is being composed.
 */
function takeOut(control: Control): () => void {
  const owner = control.getAttribute("form");
  const { value, checked } = control;
  control.setAttribute("form", "");
  return () => {
    if (owner === null) control.removeAttribute("form");
    else control.setAttribute("form", owner);
    // happy-dom, in an app's tests, resets it regardless.
    if (control.value !== value) control.value = value;
    if (control.checked !== checked) control.checked = checked;
  };
}
