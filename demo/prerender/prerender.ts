import { options } from "preact";
import { render } from "../notes/render.tsx";

export interface Prerendered {
  html: string;
  links: Set<string>;
  head: { title: string | undefined };
}

/** Renders one page, and reports its links so that the build goes on to them. */
export async function renderPage(url: string): Promise<Prerendered> {
  const links = new Set<string>();
  const next = options.vnode;
  options.vnode = (vnode) => {
    const { href } = vnode.props as { href?: string };
    if (vnode.type === "a" && href) links.add(href);
    next?.(vnode);
  };
  const { status, title, html } = await render(url).finally(() =>
    Object.assign(options, { vnode: next }),
  );
  if (status !== 200) throw new Error(`${url} has the status ${status}.`);
  return { html, links, head: { title } };
}
