import { resolve } from "node:path";
import { afterAll, beforeAll, expect } from "vitest";
import { launchChromium, newTab } from "./chromium.ts";
import { serveBuild } from "./site.ts";

/** A small OpenID Connect provider under `/provider`, which signs everyone in as `walker`. */
function provide(request, response, next) {
  const { origin, pathname, searchParams } = new URL(request.url, `http://${request.headers.host}`);
  const issuer = `${origin}/provider`;
  const send = (body) =>
    response.setHeader("Content-Type", "application/json").end(JSON.stringify(body));
  const encode = (part) => Buffer.from(JSON.stringify(part)).toString("base64url");

  if (pathname === "/provider/.well-known/openid-configuration") {
    send({ issuer, authorization_endpoint: `${issuer}/in`, token_endpoint: `${issuer}/token` });
  } else if (pathname === "/provider/in") {
    const mark = searchParams.get("response_mode") === "fragment" ? "#" : "?";
    const answer = `${mark}code=C&state=${searchParams.get("state")}`;
    response.writeHead(302, { Location: searchParams.get("redirect_uri") + answer }).end();
  } else if (pathname === "/provider/token") {
    const id_token = `${encode({ alg: "none" })}.${encode({ sub: "walker", iss: issuer })}.`;
    send({ id_token, access_token: "T", token_type: "Bearer" });
  } else next();
}

/** Serves the app in `tests/browser/neighbours`, on the package `preact` or `preact10`. */
export function useNeighbours(preact) {
  let browser;
  let site;
  beforeAll(async () => {
    const alias = [
      { find: /^react(-dom)?$/, replacement: `${preact}/compat` },
      { find: /^p?react\/jsx-runtime$/, replacement: `${preact}/jsx-runtime` },
      { find: /^preact(?=\/|$)/, replacement: preact },
    ];
    const provider = {
      name: "provider",
      configurePreviewServer: (server) => void server.middlewares.use(provide),
    };
    [browser, site] = await Promise.all([
      launchChromium(),
      serveBuild({
        root: resolve("tests/browser/neighbours"),
        configFile: resolve("vite.config.ts"),
        resolve: { alias },
        plugins: [provider],
      }),
    ]);
  });
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  return async (path, settings = {}) => {
    const page = await newTab(browser);
    const errors = [];
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await page.addInitScript((settings) => Object.assign(window, settings), settings);
    // On Preact 10, preact/debug throws every error again from a timer, even one that was handled.
    if (preact === "preact10") {
      await page.addInitScript(() => addEventListener("error", (event) => event.preventDefault()));
    }
    await page.goto(site.origin + path);
    const poll = (read) => expect.poll(() => page.evaluate(read), { timeout: 5000 });
    return {
      page,
      errors,
      poll,
      origin: site.origin,
      navigate: (to) => page.evaluate((to) => navigate(to), to),
      shows: (text) =>
        poll(() => document.getElementById("app").innerText.replace(/\s+/g, " ").trim()).toBe(text),
    };
  };
}
