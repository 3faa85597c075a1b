/** One part of a pattern. Static text has no `name`, and keeps its text in `prefix`. */
export interface Segment {
  prefix: string;
  suffix: string;
  name?: string | undefined;
  optional: boolean;
  catchAll: boolean;
}

const SEGMENT = /^([^[\]?#]*)(?:\[(\.\.\.)?([^[\]?.][^[\]?]*)(\?)?\]([^[\]?#]*))?$/;
const RESERVED = /^(queryParams|urlHash|historyState|loaderData|children|key|ref)$/;

/** Empty segments are ignored when a path is read, and the URL parser collapses dots. */
export const UNCARRIABLE = /^\.{0,2}$/;

/** Appends a route's own pattern to its parent's. */
export function joinPatterns(parent: string, own: string): string {
  if (own[0] !== "/") throw badPattern(own, "it must start with a slash");
  if (own === "/") return parent;
  if (own.endsWith("/")) throw badPattern(own, "it must not end with a slash");
  return parent === "/" ? own : parent + own;
}

export function parsePattern(pattern: string): Segment[] {
  const texts = pattern === "/" ? [] : pattern.split("/").slice(1);
  const names = new Set<string>();

  return texts.map((text, index) => {
    const refuse = (cause: string): Error => badPattern(pattern, `"${text}" ${cause}`);
    const parts = SEGMENT.exec(text);
    if (!parts || UNCARRIABLE.test(text)) throw refuse(explainSegment(text));

    const [, prefix = "", dots, name, question, suffix = ""] = parts;
    if (name) {
      if (RESERVED.test(name)) throw refuse("uses a reserved name");
      if (names.has(name)) throw refuse("uses a name twice");
      if (dots && index < texts.length - 1) throw refuse("is a catch-all, so it must be last");
      if (question && prefix + suffix) throw refuse("cannot have a prefix or suffix");
      if (dots && prefix) throw refuse("cannot have a prefix");
      names.add(name);
    }
    return { prefix, suffix, name, optional: !!question, catchAll: !!dots };
  });
}

function explainSegment(text: string): string {
  if (/\].*\[/.test(text)) return "has two params in one segment";
  return /\[[^\]]*$/.test(text) ? "has an open bracket" : "is neither path text nor a [param]";
}

function badPattern(pattern: string, cause: string): Error {
  return new Error(`Bad route pattern "${pattern}": ${cause}.`);
}
