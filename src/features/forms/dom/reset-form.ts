import { equal } from "../../../base/url/values.js";
import { type Control, statesOf } from "./controls.js";
import { chooseAsRendered } from "./rendered-choices.js";

/** Notes what a form holds. Returns what resets it, except for the controls changed in between. */
export function prepareReset(form: HTMLFormElement): () => void {
  const sent = statesOf(form);
  return () => {
    const states = statesOf(form);
    const controls = [...states.keys()];
    const changed = new Set(
      controls.filter((control) => !equal(sent.get(control), states.get(control))).map(groupOf),
    );
    // One by one, since putting a value back after a reset would lose its caret and its undo history.
    if (changed.size)
      controls.filter((control) => !changed.has(groupOf(control))).forEach(resetControl);
    else if (resetAll(form)) controls.forEach(chooseAsRendered);
  };
}

/** Returns `false` if a listener cancelled the reset. */
function resetAll(form: HTMLFormElement): boolean {
  let event: Event | undefined;
  const note = (own: Event): void => {
    event ??= own;
  };
  form.addEventListener("reset", note);
  // Not `form.reset`, which a control of that name would hide.
  HTMLFormElement.prototype.reset.call(form);
  form.removeEventListener("reset", note);
  return !event?.defaultPrevented;
}

/** The radio buttons of one name change together. */
function groupOf(control: Control): unknown {
  return control.type === "radio" ? control.name : control;
}

function resetControl(control: Control): void {
  const { localName, options, type, value, defaultValue = value } = control;
  if (localName.includes("-")) control.formResetCallback?.();
  else if (options) for (const option of options) option.selected = option.defaultSelected;
  else if (type === "checkbox" || type === "radio") control.checked = control.defaultChecked;
  else if (value !== defaultValue) control.value = type === "file" ? "" : defaultValue;
  chooseAsRendered(control);
}
