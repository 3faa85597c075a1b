import { equal } from "../../base/url/values.js";
import { controlsOf, nameOf } from "./controls.js";

/** Any control of a form, with the members that only some kinds have. */
type Control = HTMLInputElement &
  Partial<Pick<HTMLSelectElement, "options" | "selectedOptions">> & { formResetCallback?(): void };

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
    // Not `form.reset`, which a control of that name would hide.
    else HTMLFormElement.prototype.reset.call(form);
  };
}

function statesOf(form: HTMLFormElement): Map<Control, unknown> {
  const controls = controlsOf(form).filter((control) => !control.matches("output")) as Control[];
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
}
