// What a form holds, by name. `FormData` has the values, and the controls say what they mean.

import { type Field, type Fields, isIndex } from "../../../base/url/field-tree.js";
import { splitName } from "../../../base/url/names.js";
import { fieldName } from "../../../base/url/query-string.js";
import { isBlank, READERS } from "../../../base/url/scalars.js";
import { controlsOf, nameOf } from "../dom/controls.js";
import { checkKeys, checkSize } from "./limits.js";

/** One value that a form sends. An input with no file sends `""`. */
export interface Entry {
  value: string | File;
  /** The kind of control that sent it, where that matters. `choice` is a radio or a select. */
  from?: "checkbox" | "choice" | "hidden" | "file" | "emails" | undefined;
}

export interface FormField extends Field {
  texts: string[];
  entries: Entry[];
  /** The name of its first control. */
  name: string;
  /** Set for controls that send nothing when they are off. `group` is for several choices. */
  toggle?: "checkbox" | "group" | "custom" | undefined;
  /** Set for radios with no choice and a file input with no file: a blank that has no text. */
  isUnanswered?: boolean | undefined;
  /** The numbered file inputs of a list that have no file. The item's schema decides if they count. */
  emptyUploads?: Fields<FormField>;
  /** The cached result of `isLeftBlank`. */
  isBlank?: boolean;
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
  const pairs = pairsOf(form, submitter as HTMLButtonElement | null);
  checkSize(pairs.length);
  checkKeys(new Set(pairs.map(([name]) => name)));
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
    else if (control.type === "radio") fieldFor(name);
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
  for (const [name, field] of fields) {
    if (field.toggle || !field.entries.every(isEmptyFile)) continue;
    // A numbered file input is left for `nestForm`, which files it under its list.
    if (field.entries.length && isIndex(splitName(name).at(-1) ?? "")) continue;
    fields.set(name, { ...emptyField(field.name), isUnanswered: true });
  }
  return fields;
}

/** When a form is read again, the button that sent it may since have been disabled or removed. */
function pairsOf(
  form: HTMLFormElement,
  button: HTMLButtonElement | null,
): [string, FormDataEntryValue][] {
  if (!button || (button.form && !button.matches(":disabled")))
    return [...new FormData(form, button)];
  const pairs = [...new FormData(form)];
  return button.name ? [...pairs, [button.name, button.value]] : pairs;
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
      const from = type === "email" && control.multiple ? "emails" : SENDERS[type];
      if (!inputs.get(key)?.push(from)) inputs.set(key, [from]);
    }
  }
  return (name, text) => {
    const senders = inputs.get(`${name}\0${text}`);
    return senders?.length ? senders.pop() : others.get(name);
  };
}

/** The field with one entry for each address, if it has an `<input type="email" multiple>`. */
export function splitEmails(field: FormField): FormField | undefined {
  if (!field.entries.some(({ from }) => from === "emails")) return undefined;
  const entries = field.entries.flatMap((entry): Entry[] => {
    if (entry.from !== "emails") return [entry];
    const addresses = (entry.value as string).split(",").map((address) => address.trim());
    return addresses.filter(Boolean).map((value) => ({ value }));
  });
  const list = { ...emptyField(field.name), isList: entries.length > 0 };
  for (const entry of entries) addEntry(list, entry);
  return list;
}

/** Whether a reading takes apart the text of a lone `name[]`, which is one item, commas and all. */
export function splitsItem({ isList, texts }: FormField, reading: unknown): boolean {
  const isOneItem = isList && texts.length === 1 && !isBlank(texts[0]);
  return !!isOneItem && Array.isArray(reading) && reading.length !== 1;
}

/** The file that a field has as a scalar. A hidden input of the same name gives way to it. */
export function fileOf({ entries }: FormField): File | undefined {
  return entries.find(({ value }) => typeof value !== "string")?.value as File | undefined;
}

/** The parts of a list, with its file inputs that have no file. */
export function withEmptyUploads({
  parts = new Map(),
  emptyUploads,
}: FormField): Fields<FormField> {
  return emptyUploads ? new Map([...emptyUploads, ...parts]) : parts;
}

export function isEmptyFile({ value, from }: Entry): boolean {
  return from === "file" && !value;
}

/** A ticked checkbox is never blank, whatever its value. */
export function isBlankEntry({ value, from }: Entry): boolean {
  return typeof value === "string" && from !== "checkbox" && isBlank(value);
}

/** Whether nothing was typed, ticked or chosen in a field, however deep. */
export function isLeftBlank(field: FormField): boolean {
  const { entries, parts } = field;
  field.isBlank ??= entries.every(isBlankEntry) && [...(parts?.values() ?? [])].every(isLeftBlank);
  return field.isBlank;
}

/** The entry that counts for a scalar: the first, unless it is hidden and stands in for a choice. */
export function decidingEntry({ entries }: FormField): Entry {
  const shown = entries.find(({ from }) => from !== "hidden");
  return (shown && isChosen(shown) && !isBlankEntry(shown) ? shown : entries[0]) as Entry;
}

export function isChosen({ from }: Entry): boolean {
  return from === "checkbox" || from === "choice";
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

/** What controls that send nothing may mean, the likeliest first. */
export function offReadings({ toggle, isUnanswered }: FormField): unknown[] {
  if (isUnanswered) return [undefined, [], null];
  if (toggle === "custom") return [false, undefined, []];
  return toggle === "group" ? [[], false, undefined] : [false, [], undefined];
}
