// Builds and hosts the blog of `apps/blog` on each router.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { ISOLATED } from "./browser.ts";
import { signpost, viteBuild } from "./vite-build.ts";

export interface Blog {
  folder: "signpost" | "signpost-one-file" | "preact-iso" | "tanstack";
  /** What tells the browser early about a page's files and data. */
  hints?: "plugin" | "by hand";
}

export interface Site {
  origin: string;
  /** Of the scripts that the HTML names, gzipped. */
  bytes: number;
  close(): void;
}

const TYPES: Record<string, string> = { ".js": "text/javascript", ".css": "text/css" };
const BULK = createHash("shake256", { outputLength: 19_500 }).update("bulk").digest("base64");
const POSTS = Array.from({ length: 50 }, (_, id) => ({ id, title: `Post number ${id}` }));
const API: Record<string, unknown> = {
  "/api/me": { name: "Ann" },
  "/api/posts?page=1": POSTS,
  "/api/posts/7": { ...POSTS[7], text: "A sentence of the post. ".repeat(40) },
};

export async function hostBlog({ folder, hints }: Blog): Promise<Site> {
  const files = await viteBuild({
    root: join(import.meta.dirname, "apps/blog", folder),
    plugins: [hints === "plugin" && signpost()],
    define: { BULK: JSON.stringify(BULK), HAS_PLUGIN: hints === "plugin" },
  });
  const named = (pattern: RegExp): string =>
    `/${[...files.keys()].find((name) => pattern.test(name))}`;
  const html = files.get("index.html") as string;
  const pages = Object.entries(hintsByHand(named(/Article.*js$/), named(/Article.*css$/))).map(
    ([path, tags]) => [
      path,
      hints === "by hand" ? html.replace("</head>", `${tags}</head>`) : html,
    ],
  );

  const bodies = new Map(
    [
      ...[...files].map(([name, text]) => [`/${name}`, text]),
      ...Object.entries(API).map(([path, data]) => [path, JSON.stringify(data)]),
      ...pages,
    ].map(([path, text]) => [path, gzipSync(text as string, { level: 9 })]),
  );
  const server = createServer(({ url = "" }, response) => {
    const type = url.startsWith("/api") ? "application/json" : (TYPES[extname(url)] ?? "text/html");
    const caching = url.startsWith("/assets") ? "max-age=31536000, immutable" : "no-store";
    const headers = { "Content-Type": type, "Content-Encoding": "gzip", "Cache-Control": caching };
    response
      .writeHead(bodies.has(url) ? 200 : 404, { ...ISOLATED, ...headers })
      .end(bodies.get(url));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    bytes: [...html.matchAll(/(?:src|href)="([^"]+\.js)"/g)].reduce(
      (sum, [, url]) => sum + (bodies.get(url) as Buffer).length,
      0,
    ),
    close: () => server.close(),
  };
}

/** For each page, what the plugin, `earlyFetch` and `preloadVisibleLinks` would ask for. */
function hintsByHand(script: string, style: string): Record<string, string> {
  const data = (path: string): string =>
    `<link rel="preload" as="fetch" crossorigin href="${path}">`;
  const files = `<link rel="modulepreload" href="${script}"><link rel="preload" as="style" crossorigin href="${style}">`;
  const later = `<script>onload = () => setTimeout(() => document.head.insertAdjacentHTML("beforeend", '${files}'), 400)</script>`;
  return {
    "/": data("/api/me") + data("/api/posts?page=1") + later,
    "/posts/7": files + data("/api/me") + data("/api/posts/7"),
  };
}
