// What a form holds, by name. `FormData` has the values, and the controls say what they mean.

import type { Field, Fields } from "../../url/field-tree.js";
import { fieldName } from "../../url/query-string.js";
import { isBlank, READERS } from "../../url/scalars.js";
import { controlsOf, nameOf } from "../controls.js";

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

export function emptyField(name: string): FormField {
  return { name, texts: [], entries: [] };
}

export function addEntry(field: FormField, entry: Entry): void {
  field.entries.push(entry);
  if (typeof entry.value === "string") field.texts.push(entry.value);
}

export function fieldsOf(form: HTMLFormElement, submitter: HTMLElement | null): Fields<FormField> {
  const fields: Fields<FormField> = new Map();
  const fieldFor = (name: string): FormField => {
    const field = fields.get(fieldName(name)) ?? emptyField(name);
    fields.set(fieldName(name), field);
    return field;
  };

  // The senders of each name and value, the last first.
  const senders = new Map<string, Entry["from"][]>();
  const selects = new Set<string>();
  for (const control of controlsOf(form) as HTMLInputElement[]) {
    const name = nameOf(control);
    const { type, checked, localName } = control;
    if (!name || control.matches(":disabled, fieldset, output, object")) continue;
    if (localName === "select") selects.add(name);
    if (type === "select-multiple" || (type === "checkbox" && localName === "input")) {
      const field = fieldFor(name);
      const isGroup = type !== "checkbox" || field.toggle || name !== fieldName(name);
      field.toggle = isGroup ? "group" : "checkbox";
    } else if (localName.includes("-")) fieldFor(name).toggle ??= "custom";

    if (!checked && /^(checkbox|radio|submit|button|reset)$/.test(type)) continue;
    const from =
      type === "radio" ? "choice" : checked ? "checkbox" : type === "hidden" ? type : undefined;
    // A custom checkbox need not say what it sends.
    const key = localName.includes("-") ? name : `${name}\0${control.value}`;
    if (type !== "file" && !senders.get(key)?.push(from)) senders.set(key, [from]);
  }
  for (const list of senders.values()) list.reverse();

  for (const [name, value] of new FormData(form, submitter)) {
    const field = fieldFor(name);
    field.isList ||= name !== fieldName(name);
    if (typeof value === "string") {
      const from = (senders.get(`${name}\0${value}`) ?? senders.get(name))?.pop();
      addEntry(field, { value, from: from ?? (selects.has(name) ? "choice" : undefined) });
    } else addEntry(field, { value: value.name ? value : "", from: "file" });
  }
  for (const [name, { entries, toggle }] of fields) {
    if (!toggle && entries.every(isEmptyFile)) fields.delete(name);
  }
  return fields;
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
