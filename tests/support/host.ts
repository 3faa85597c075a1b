import { once } from "node:events";
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { onTestFinished } from "vitest";

const TYPES = {
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".css": "text/css",
  ".html": "text/html",
};

/**
 * Hosts a built folder for one test, with an API whose answers count their requests. `log` has each
 * request, with the hash taken out of a file's name: `page`, `Item.js`, `api/me`. A file's `.gz`
 * copy is served in its place.
 */
export async function host(folder, { base = "/", headers = {} } = {}) {
  const holds = new Set();
  const site = {
    folder,
    log: [],
    /** Answers of the API, by their name in the log: a text, or a handler of the request. */
    answers: {},
    /** Files that match are gone. */
    gone: undefined,
    /** As on a host that answers every path with the app's page. */
    hasNo404: false,
    count: (name) => site.log.filter((logged) => logged === name).length,
    /** Keeps back the answers to matching requests. Returns what lets them go. */
    hold(pattern) {
      const hold = { pattern };
      hold.until = new Promise((resolve) => Object.assign(hold, { resolve }));
      holds.add(hold);
      return hold.resolve;
    },
  };

  const server = createServer(async (request, response) => {
    const path = request.url.slice(base.length);
    const isAsset = path.startsWith("assets/");
    const asset = path.replace(/^assets\/(.*)-[\w-]{8}\./, "$1.");
    const name = path.startsWith("api/") ? path : isAsset ? asset : "page";
    site.log.push(name);
    const count = site.count(name);
    for (const { pattern, until } of holds) if (pattern.test(name)) await until;

    if (typeof site.answers[name] === "function") return site.answers[name](request, response);
    if (name.startsWith("api/")) {
      const user = request.headers.authorization ? ` for ${request.headers.authorization}` : "";
      response.writeHead(200, { "Content-Type": "text/plain", "Cache-Control": "no-store" });
      return response.end(site.answers[name] ?? `${name} #${count}${user}`);
    }
    const own = join(site.folder, path.split("?")[0]);
    const found = [own, join(own, "index.html")].find(
      (file) => !site.gone?.test(name) && existsSync(file) && statSync(file).isFile(),
    );
    if (!found && isAsset && !site.hasNo404) return response.writeHead(404).end();
    const file = found ?? join(site.folder, "index.html");
    const caching = found && isAsset ? "max-age=31536000, immutable" : "no-store";
    const isCompressed = existsSync(`${file}.gz`);
    response
      .writeHead(200, {
        "Content-Type": TYPES[extname(file)],
        "Cache-Control": caching,
        ...(isCompressed && { "Content-Encoding": "gzip" }),
        ...headers,
      })
      .end(readFileSync(isCompressed ? `${file}.gz` : file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  site.url = `http://127.0.0.1:${server.address().port}${base}`;
  return site;
}
