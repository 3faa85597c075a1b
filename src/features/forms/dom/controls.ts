// A form may be from another document, and a control hides the property of the form that has its
// name. So these go through the prototypes.

export function isForm(target: EventTarget | null): target is HTMLFormElement {
  return Object.prototype.toString.call(target) === "[object HTMLFormElement]";
}

export function controlsOf(form: HTMLFormElement): Element[] {
  return [...Reflect.get(HTMLFormElement.prototype, "elements", form)];
}

/** A custom element need not have a `name` property. */
export function nameOf(control: Element): string {
  return control.getAttribute("name") ?? "";
}

/** Any control of a form, with the members that only some kinds have. */
export type Control = HTMLInputElement &
  Partial<Pick<HTMLSelectElement, "options" | "selectedOptions">> & { formResetCallback?(): void };

/** What each control holds, in a form that `equal` can compare. */
export function statesOf(form: HTMLFormElement): Map<Control, unknown> {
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
