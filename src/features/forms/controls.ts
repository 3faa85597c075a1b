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
