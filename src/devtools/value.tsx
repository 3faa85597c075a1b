import { Signal, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { attempt } from "../base/url/values.js";

const MAX_TEXT = 120;
const MAX_ITEMS = 100;

/** Any value as a line of text. An object opens to show its members, so a circle does no harm. */
export function Value({ name, value: given }: { name: string; value: unknown }): VNode {
  const isOpen = useSignal(false);
  const value: unknown = given instanceof Signal ? given.value : given;
  const members = membersOf(value);
  const line = (
    <>
      <span class="muted">{name}</span> <code>{preview(value, 2)}</code>
    </>
  );
  if (!members?.length) return <div class="value leaf">{line}</div>;

  return (
    <details
      class="value"
      onToggle={(event) => {
        isOpen.value = event.currentTarget.open;
      }}
    >
      <summary>{line}</summary>
      {isOpen.value &&
        members
          .slice(0, MAX_ITEMS)
          .map(([key, member]) => <Value key={key} name={key} value={member} />)}
      {members.length > MAX_ITEMS && (
        <div class="leaf muted">and {members.length - MAX_ITEMS} more</div>
      )}
    </details>
  );
}

/** Getters are not called, as they could do anything. */
function membersOf(value: unknown): [string, unknown][] | undefined {
  if (!value || typeof value !== "object" || value instanceof Date || value instanceof Error) {
    return undefined;
  }
  if (value instanceof Map || value instanceof Set) {
    return [...value].map((item, index) => [`${index}`, item]);
  }
  return attempt(() =>
    Object.entries(Object.getOwnPropertyDescriptors(value))
      .filter(([, { enumerable }]) => enumerable)
      .map(([key, { get, value: member }]): [string, unknown] => [key, get ?? member]),
  );
}

function preview(value: unknown, depth: number): string {
  if (value instanceof Signal) return preview(value.value, depth);
  if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
  if (typeof value === "function") return "function";
  if (typeof value === "bigint") return `${value}n`;
  const members = membersOf(value);
  if (!members)
    return shorten(
      typeof value === "string" ? JSON.stringify(value) : (attempt(() => String(value)) ?? "?"),
    );

  const isList = Array.isArray(value) || value instanceof Set || value instanceof Map;
  const parts = depth
    ? members
        .slice(0, 12)
        .map(([key, member]) => (isList ? "" : `${key}: `) + preview(member, depth - 1))
    : [];
  const inside = shorten([...parts, ...(parts.length < members.length ? ["…"] : [])].join(", "));
  return isList ? `[${inside}]` : `{${inside}}`;
}

function shorten(text: string): string {
  return text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text;
}
