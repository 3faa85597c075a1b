import type { ComponentChildren } from "preact";
import { fault, IS_FULL_BUILD } from "../base/build.js";
import { createMemoryHistory } from "../base/history/memory.js";
import { type Match, matchAgainst } from "../base/match/match.js";
import { readQuery } from "../base/match/read-address.js";
import type { RegisteredContext } from "../base/match/register.js";
import { attempt } from "../base/url/values.js";
import { type ContextOption, createRouter, readBase } from "../core/router/create-router.js";
import { coreOf, type RouterInstance } from "../core/router/instance.js";
import { attributeOf, escapeHtml, tagsOf } from "./html.js";
import { checkRoutes, renderApp, type ServerOptions } from "./render-app.js";
import { inScopeOf } from "./request-scope.js";

/** What `prerenderApp` takes. */
export interface PrerenderOptions extends ServerOptions {
  /** The page's address without the base, as the prerenderer gives it. */
  url: string;
  context?: RegisteredContext;
}

/** One page, as `@preact/preset-vite` takes it. */
export interface Prerendered {
  html: string;
  /** The paths of the routes that it links to, without the base. */
  links: Set<string>;
  head: { title?: string };
}

/**
 * Renders one page for `@preact/preset-vite`. A 404 and a redirect are pages, and any other failure
 * rejects.
 *
 * @example export const prerender = ({ url }) => prerenderApp(<App />, { routes, url });
 */
export async function prerenderApp(
  app: ComponentChildren,
  options: PrerenderOptions & ContextOption,
): Promise<Prerendered> {
  const { url } = options;
  if (typeof url !== "string") {
    throw fault("prerenderApp got no url.", IS_FULL_BUILD && "Pass the one that prerender gets.");
  }
  checkRoutes(options);
  const base = readBase(options.base);
  const href = url.replace(/^(https?:\/\/[^/?#]*)?\/*/i, (_, origin = "") => `${origin}${base}/`);
  const router = createRouter({ ...options, history: createMemoryHistory(href) });
  try {
    return await inScopeOf(coreOf(router).site, () => renderPage(app, router, options));
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new Error(`Cannot prerender "${url}": ${reason}`, { cause });
  } finally {
    router.dispose();
  }
}

async function renderPage(
  app: ComponentChildren,
  router: RouterInstance,
  options: ServerOptions,
): Promise<Prerendered> {
  const { status, redirect, title } = await router.load();
  if (redirect) {
    const refresh = `<meta http-equiv="refresh" content="0; url=${escapeHtml(redirect)}">`;
    return {
      html: `<noscript>${refresh}</noscript>`,
      links: pathsOf(router, [redirect]),
      head: {},
    };
  }
  if (status !== 200 && status !== 404) throw coreOf(router).screen.page.peek().failure?.error;

  const html = await renderApp(app, router, options);
  // From the HTML, so that the anchors of rendered Markdown count too.
  const hrefs = tagsOf(html).flatMap((tag) => (tag.name === "a" && attributeOf(tag, "href")) || []);
  return { html, links: pathsOf(router, hrefs), head: title === undefined ? {} : { title } };
}

/** The paths of those hrefs that match a route. A file has no query, so it must need none. */
function pathsOf(router: RouterInstance, hrefs: string[]): Set<string> {
  const { site, navigator, screen } = coreOf(router);
  // The prerenderer takes the trailing slash off a page's address.
  const from = screen.page.peek().failure ? undefined : router.matches.peek().at(-1)?.href;
  const trees = site.table && { tree: site.table.tree };
  return new Set(
    hrefs.flatMap((href) => {
      const url = !href.startsWith("#") && navigator.address.resolve(href, from);
      const found = url ? matchAgainst(site, url, trees) : undefined;
      return found?.route && !needsQuery(found) ? found.location.pathname : [];
    }),
  );
}

function needsQuery({ levels }: Match): boolean {
  const chain = levels.map(({ definition }) => definition);
  return !attempt(() => readQuery(chain, new Map()));
}
