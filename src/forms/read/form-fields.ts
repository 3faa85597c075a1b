// What a form holds, by name. `FormData` has the values, and the controls say what they mean.

import type { Field, Fields } from "../../url/field-tree.js";
import { fieldName } from "../../url/query-string.js";
import { isBlank, READERS } from "../../url/scalars.js";
import { controlsOf, nameOf } from "../controls.js";
import { checkSize } from "./limits.js";

/** One value that a form sends. An input with no file sends `""`. */
export interface Entry {
  value: string | File;
  /** The kind of control that sent it, where that matters. `choice` is a radio or a select. */
  from?: "checkbox" | "choice" | "hidden" | "file" | undefined;
}

export interface FormField extends Field {
  texts: string[];
  entries: Entry[];
  /** The name of its first control. */
  name: string;
  /** Set for controls that send nothing when they are off. `group` is for several choices. */
  toggle?: "checkbox" | "group" | "custom" | undefined;
}

const SENDERS: Record<string, Entry["from"]> = {
  checkbox: "checkbox",
  radio: "choice",
  hidden: "hidden",
};

export function emptyField(name: string): FormField {
  return { name, texts: [], entries: [] };
}

export function addEntry(field: FormField, entry: Entry): void {
  field.entries.push(entry);
  if (typeof entry.value === "string") field.texts.push(entry.value);
}

export function fieldsOf(form: HTMLFormElement, submitter: HTMLElement | null): Fields<FormField> {
  const pairs = [...new FormData(form, submitter)];
  checkSize(pairs.length);
  const controls = controlsOf(form).filter(
    (control) => nameOf(control) && !control.matches(":disabled, fieldset, output, object"),
  ) as HTMLInputElement[];

  const fields: Fields<FormField> = new Map();
  const fieldFor = (name: string): FormField => {
    const field = fields.get(fieldName(name)) ?? emptyField(name);
    fields.set(fieldName(name), field);
    return field;
  };
  for (const control of controls) {
    const name = nameOf(control);
    if (isCustom(control)) fieldFor(name).toggle ??= "custom";
    else if (/^(checkbox|select-multiple)$/.test(control.type)) {
      const field = fieldFor(name);
      const isGroup = control.type !== "checkbox" || field.toggle || name !== fieldName(name);
      field.toggle = isGroup ? "group" : "checkbox";
    }
  }

  const senderOf = sendersAmong(controls);
  for (const [name, value] of pairs) {
    const field = fieldFor(name);
    field.isList ||= name !== fieldName(name);
    if (typeof value === "string") addEntry(field, { value, from: senderOf(name, value) });
    else addEntry(field, { value: value.name ? value : "", from: "file" });
  }
  for (const [name, { entries, toggle }] of fields) {
    if (!toggle && entries.every(isEmptyFile)) fields.delete(name);
  }
  return fields;
}

function isCustom(control: Element): boolean {
  return control.localName.includes("-");
}

/** Tells what kind of control sent each text, when asked in the order of the form. */
function sendersAmong(controls: HTMLInputElement[]): (name: string, text: string) => Entry["from"] {
  // Inputs are known by name and value. A select or a custom element may send any number of values.
  const inputs = new Map<string, Entry["from"][]>();
  const others = new Map<string, Entry["from"]>();
  for (const control of [...controls].reverse()) {
    const { type, checked, localName } = control;
    const name = nameOf(control);
    if (localName === "select") others.set(name, "choice");
    else if (isCustom(control)) {
      if (checked) others.set(name, "checkbox");
    } else if (checked || !/^(checkbox|radio|submit|button|reset|file)$/.test(type)) {
      const key = `${name}\0${control.value}`;
      if (!inputs.get(key)?.push(SENDERS[type])) inputs.set(key, [SENDERS[type]]);
    }
  }
  return (name, text) => {
    const senders = inputs.get(`${name}\0${text}`);
    return senders?.length ? senders.pop() : others.get(name);
  };
}

export function isEmptyFile({ value, from }: Entry): boolean {
  return from === "file" && !value;
}

/** A ticked checkbox is never blank, whatever its value. */
export function isBlankEntry({ value, from }: Entry): boolean {
  return typeof value === "string" && from !== "checkbox" && isBlank(value);
}

/** Whether a field is a toggle that is off, with at most a hidden blank to stand in for it. */
export function isOff({ toggle, entries }: FormField): boolean {
  return !!toggle && entries.every((entry) => entry.from === "hidden" && isBlankEntry(entry));
}

/** A field as a boolean. The last value counts, as a hidden input may stand before a checkbox. */
export function flagOf({ entries }: FormField): boolean | undefined {
  const last = entries.at(-1);
  const spelt = READERS.boolean?.(String(last?.value)) as boolean | undefined;
  return spelt ?? (last?.from === "checkbox" || undefined);
}

/** What a toggle that is off may mean, the likeliest first. */
export function offReadings({ toggle }: FormField): unknown[] {
  if (toggle === "custom") return [false, undefined, []];
  return toggle === "group" ? [[], false, undefined] : [false, [], undefined];
}
