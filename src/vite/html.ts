import { isStylesheet } from "../features/ahead/preload-files.js";

interface Tag {
  text: string;
  start: number;
  end: number;
}

// A comment, an element whose content is text, or any other tag. A quoted `>` ends nothing.
const ATTRIBUTES = `(?:"[^"]*"|'[^']*'|[^'">])*`;
const TOKEN = new RegExp(
  `<!--.*?-->|(<(script|style|title|noscript|template)\\b${ATTRIBUTES}>).*?</\\2\\s*>|<[a-z/!]${ATTRIBUTES}>`,
  "gis",
);
const IN_HEAD = /^<(!|(html|head|base|link|meta|script|style|title|noscript|template)[\s/>])/i;
/** These decide how URLs are read, and what may be fetched. */
const MUST_PRECEDE = /^<(base\b|meta\b.*\b(charset|http-equiv)\b|script\b.*\bimportmap\b)/is;
/** A script that follows one of these waits for it to arrive. */
const DELAYS =
  /^<(link\b.*\bstylesheet\b|script\b(?!.*\s(type=["']?module|async|defer)).*\ssrc\b)/is;

/** The tags of the head, which a document may leave unclosed, or out altogether. */
function headOf(html: string): Tag[] {
  const tags: Tag[] = [];
  for (const { 0: whole, 1: opening, index: start } of html.matchAll(TOKEN)) {
    if (!IN_HEAD.test(whole)) break;
    tags.push({ text: opening ?? whole, start, end: start + whole.length });
  }
  return tags;
}

/** The Content Security Policies in the head's `<meta>` elements. */
export function policiesOf(html: string): string[] {
  return headOf(html).flatMap(({ text }) => {
    const attributes = attributesOf(text);
    const isPolicy =
      /^<meta\s/i.test(text) &&
      attributes.get("http-equiv")?.toLowerCase() === "content-security-policy";
    return isPolicy ? (attributes.get("content") ?? []) : [];
  });
}

/** Of the character references, it reads only those for the quotes that a policy has. */
function attributesOf(tag: string): Map<string, string> {
  const pairs = tag.matchAll(/([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/g);
  return new Map(
    [...pairs].map(([, name = "", ...value]) => [
      name.toLowerCase(),
      value.join("").replace(/&(#0*39|#x0*27|apos);/gi, "'"),
    ]),
  );
}

/** Adds an inline script where it runs soonest, though after the entry script is asked for. */
export function addScript(html: string, script: string, nonce: string | undefined): string {
  const tags = headOf(html);
  const earliest = tags.findLast(({ text }) => MUST_PRECEDE.test(text))?.end ?? 0;
  const delay = tags.find(({ text, start }) => start >= earliest && DELAYS.test(text));
  const at = delay?.start ?? tags.at(-1)?.end ?? 0;
  return `${html.slice(0, at)}<script${nonceOf(nonce)}>${script}</script>${html.slice(at)}`;
}

/** Links a page's files after the entry's, which is where Vite puts them when it is imported. */
export function addLinks(html: string, urls: string[], nonce: string | undefined): string {
  const links = urls.map((url) => {
    const rel = isStylesheet(url) ? "stylesheet" : "modulepreload";
    return `<link rel="${rel}" crossorigin href="${escapeAttribute(url)}"${nonceOf(nonce)}>`;
  });
  const at = headOf(html).at(-1)?.end ?? 0;
  return html.slice(0, at) + links.join("") + html.slice(at);
}

function nonceOf(nonce: string | undefined): string {
  return nonce ? ` nonce="${nonce}"` : "";
}

function escapeAttribute(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
}
