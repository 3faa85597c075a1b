import { readdirSync, readFileSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { renderToString } from "preact-render-to-string";
import { assetsOf, type RouterInstance } from "preact-signpost";
import { render } from "../notes/render.tsx";

const client = new URL("../client/", import.meta.url);
const template = readFileSync(new URL("index.html", client), "utf8");
const manifest = JSON.parse(readFileSync(new URL(".vite/manifest.json", client), "utf8"));
const assets = new Map(
  readdirSync(new URL("assets", client)).map((name) => [
    `/assets/${name}`,
    readFileSync(new URL(`assets/${name}`, client)),
  ]),
);

function linksFor(router: RouterInstance): string {
  const { scripts, styles } = assetsOf(router, manifest);
  return renderToString(
    <>
      {styles.map((href) => (
        <link key={href} rel="stylesheet" href={href} />
      ))}
      {scripts.map((href) => (
        <link key={href} rel="modulepreload" href={href} />
      ))}
    </>,
  );
}

async function sendPage(url: string, response: ServerResponse): Promise<void> {
  const { status, redirect, title, router, html } = await render(url);
  if (redirect) {
    response.writeHead(status, { Location: redirect }).end();
    return;
  }
  // Preact escapes the title. The replacers are functions so that `$&` in a text stays text.
  const page = template
    .replace(/<title>.*<\/title>/, (own) => (title ? renderToString(<title>{title}</title>) : own))
    .replace("</head>", (tag) => linksFor(router) + tag)
    .replace("<body>", (tag) => tag + html);
  response.writeHead(status, { "Content-Type": "text/html; charset=utf-8" }).end(page);
}

const server = createServer(({ url = "/" }, response) => {
  const asset = assets.get(url);
  const type = url.endsWith(".css") ? "text/css" : "text/javascript";
  if (asset) response.writeHead(200, { "Content-Type": type }).end(asset);
  else {
    // `load()` never throws, but a component can while it renders.
    sendPage(url, response).catch((error) => {
      console.error(error);
      response.writeHead(500).end("Something went wrong.");
    });
  }
});

server.listen(Number(process.env.PORT ?? 3000), "127.0.0.1", () => {
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
