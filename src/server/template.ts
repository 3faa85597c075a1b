import { fault, IS_FULL_BUILD } from "../base/build.js";
import { attributeOf, escapeHtml, type Tag, tagsOf } from "./html.js";

/** Gives the whole document. `title` is text, and the other two are HTML. */
export type Template = (title: string | undefined, links: string, app: string) => string;

/** The tags that can come before the end of a head, whose own tags are optional. */
const IN_HEAD = /^(html|head|base|link|meta|noscript|script|style|template|title)$/;

/** Finds the places for the title, the links and the app. What the container holds is replaced. */
export function parseTemplate(html: string, container: string): Template {
  if (typeof html !== "string") {
    throw fault(
      `The template must be a string, and is ${Object.prototype.toString.call(html)}.`,
      IS_FULL_BUILD && 'Read the file with the encoding "utf8".',
    );
  }
  const tags = tagsOf(html);
  const opening = tags.find((tag) => !tag.isClosing && attributeOf(tag, "id") === container);
  const closing = opening && closingOf(opening, tags);
  if (!opening || !closing) {
    throw fault(
      `The template has no element with the id "${container}"${opening ? " that is closed" : ""}.`,
      IS_FULL_BUILD && `Add <div id="${container}"></div>, or name another id as container.`,
    );
  }

  const before = tags.slice(0, tags.indexOf(opening));
  const endOfHead =
    before.find(({ name, isClosing }) => name === "head" && isClosing) ??
    before.find(({ name }) => !IN_HEAD.test(name)) ??
    opening;
  const ownTitle = before.find(({ name, from }) => name === "title" && from < endOfHead.from);
  const titleFrom = ownTitle?.from ?? endOfHead.from;
  const titleTo = (ownTitle && closingOf(ownTitle, before)?.to) ?? titleFrom;

  return (title, links, app) =>
    html.slice(0, titleFrom) +
    (title === undefined
      ? html.slice(titleFrom, titleTo)
      : `<title${ownTitle?.attributeText ?? ""}>${escapeHtml(`${title}`)}</title>`) +
    html.slice(titleTo, endOfHead.from) +
    links +
    html.slice(endOfHead.from, opening.to) +
    app +
    html.slice(closing.from);
}

function closingOf(opening: Tag, tags: Tag[]): Tag | undefined {
  let open = 0;
  return tags.slice(tags.indexOf(opening)).find(({ name, isClosing }) => {
    if (name === opening.name) open += isClosing ? -1 : 1;
    return !open;
  });
}
