// As much of HTML's syntax as it takes to find the tags of a template or of a rendered page.

export interface Tag {
  /** In lower case. */
  name: string;
  isClosing: boolean;
  attributeText: string;
  from: number;
  to: number;
}

const TAG = /<!--.*?(?:-->|$)|<(\/?)([a-z][^\s/<>]*)((?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*?)(?:>|$)/gis;
const ATTRIBUTE = /([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
const HOLDS_TEXT = /^(script|style|textarea|title)$/;

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** The tags in order, without what only looks like one in a comment, a script or a title. */
export function tagsOf(html: string): Tag[] {
  const tags: Tag[] = [];
  const pattern = new RegExp(TAG);
  for (let found = pattern.exec(html); found; found = pattern.exec(html)) {
    const [, slash, spelled, attributeText = ""] = found;
    if (!spelled) continue;
    const name = spelled.toLowerCase();
    const to = pattern.lastIndex;
    tags.push({ name, isClosing: !!slash, attributeText, from: found.index, to });
    if (!slash && HOLDS_TEXT.test(name)) {
      const length = html.slice(to).search(new RegExp(`</${name}[\\s/>]`, "i"));
      pattern.lastIndex = to + Math.max(length, 0);
    }
  }
  return tags;
}

export function attributeOf({ attributeText }: Tag, wanted: string): string | undefined {
  for (const [, name = "", double, single, bare] of attributeText.matchAll(ATTRIBUTE)) {
    if (name.toLowerCase() === wanted) return decodeEntities(double ?? single ?? bare ?? "");
  }
  return undefined;
}

/** Makes a text safe inside an element, or an attribute in double quotes. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ESCAPES[character] as string);
}

function decodeEntities(text: string): string {
  return text.replace(/&(?:#(\d+|x[\da-f]+)|(amp|lt|gt|quot|apos));/gi, (entity, digits, name) => {
    const code = Number(`0${digits}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES[name] ?? entity);
  });
}
