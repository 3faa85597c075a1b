// create-preact's starter, moved from preact-iso by the files of the migration page.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { toNodeHandler } from "srvx/node";
import { staticMiddleware } from "srvx/static";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium, newTab } from "../support/chromium.ts";
import { install, locked, packed, run, useScratchFolder, versionIn } from "../support/consumer.ts";
import { read, samplesOf, writeAppFiles } from "../support/samples.ts";

const scratch = useScratchFolder();
const templates = join(scratch, "node_modules/create-preact/templates");
let browser;
beforeAll(async () => {
  install(scratch, ["create-preact@0.5.3"]);
  browser = await launchChromium();
});
afterAll(() => browser?.close());

const edit = (file, from, to) => writeFileSync(file, read(file).replace(from, to));

/** What create-preact does for TypeScript, a router and prerendering. It has only prompts. */
function scaffold(root) {
  cpSync(join(templates, "base"), root, { recursive: true });
  cpSync(join(templates, "config/router"), join(root, "src"), { recursive: true });
  cpSync(join(templates, "config/prerender-router"), root, { recursive: true });
  for (const file of readdirSync(root, { recursive: true }).filter((name) =>
    /\.jsx?$/.test(name),
  )) {
    renameSync(join(root, file), join(root, file.replace(/\.js(x?)$/, ".ts$1")));
  }
  renameSync(join(root, "jsconfig.json"), join(root, "tsconfig.json"));
  edit(join(root, "index.html"), /<script(.*)index\.jsx/, "<script prerender$1index.tsx");
}

/** Runs a server with Node for one test, and gives its origin. */
async function start(root, ...args) {
  const env = { PATH: process.env.PATH, HOST: "127.0.0.1", PORT: "0" };
  const server = spawn(process.execPath, args, { cwd: root, env });
  onTestFinished(() => void server.kill("SIGKILL"));
  let output = "";
  for (const stream of [server.stdout, server.stderr]) {
    stream.on("data", (text) => {
      output += stripVTControlCharacters(`${text}`);
    });
  }
  await expect.poll(() => output, { timeout: 60_000 }).toMatch(/http:\S+:\d+\//);
  return /http:\S+:\d+/.exec(output)[0];
}

const vite = (root, command) =>
  start(root, "node_modules/vite/bin/vite.js", command, "--host=127.0.0.1", "--port=0");

async function open(url) {
  const page = await newTab(browser);
  const warnings = [];
  page.on("console", (line) => /error|warning/.test(line.type()) && warnings.push(line.text()));
  await page.addInitScript(() =>
    document.addEventListener("readystatechange", () => {
      window.served ??= [...document.querySelectorAll("#app :not(script)")];
    }),
  );
  await page.goto(url, { timeout: 60_000 });
  // A mounted router has added its live region.
  await page.locator("[aria-live]").waitFor({ state: "attached", timeout: 60_000 });
  const state = async () => ({
    warnings,
    headings: await page.locator("h1").allTextContents(),
    headers: await page.locator("header").count(),
    isServed: await page.evaluate(() => {
      const now = [...document.querySelectorAll("#app *")];
      return now.length === served.length && now.every((node, index) => node === served[index]);
    }),
  });
  return { page, state };
}

const HOME = "Get Started building Vite-powered Preact Apps ";
const showing = (heading, isServed) => ({
  warnings: [],
  headings: [heading],
  headers: 1,
  isServed,
});

describe.each([
  ["Vite 7 and Preact 10", [], [7, 10]],
  ["the newest Vite and Preact", ["vite@latest", "preact@latest"], undefined],
])("on %s", (_, upgrades, majors) => {
  const root = join(scratch, majors ? "starter" : "newest");
  const inRoot = (file) => join(root, file);

  beforeAll(async () => {
    scaffold(root);
    const { tarball } = await packed();
    const packages = [`"${tarball}"`, "@preact/signals", "preact-render-to-string", locked("srvx")];
    install(root, [...packages, ...upgrades]);
    const [, steps] = /^### preact-iso\n(.*?)^### /ms.exec(read("docs/migrating.md"));
    writeAppFiles(samplesOf(steps), root);
    if (!majors) {
      const added = 'import { signpost } from "preact-signpost/vite";\n$1plugins: [signpost(),';
      edit(inRoot("vite.config.ts"), /(export.*)plugins: \[/s, added);
    }
    run("npm run build", root);
  });

  test("each page is there once, on the server's own nodes, with no warning", async () => {
    const majorOf = (name) => Number.parseInt(versionIn(inRoot(`node_modules/${name}`)), 10);
    if (majors) expect(["vite", "preact"].map(majorOf)).toEqual(majors);
    const origin = await vite(root, "preview");
    for (const [path, heading, isServed] of [
      ["/", HOME, true],
      ["/about", "About", true],
      ["/404", "404: Not Found", true],
      // The host answers with the HTML of /404.
      ["/no/such/page", "404: Not Found", false],
    ]) {
      const { page, state } = await open(origin + path);
      expect(await state()).toEqual(showing(heading, isServed));
      await page.getByRole("link", { name: "About", exact: true }).click();
      await page.getByRole("heading", { name: "About" }).waitFor();
      expect(await state()).toEqual(showing("About", path === "/about"));
      await page.close();
    }
  });

  test("a browser loads nothing of preact-signpost/server", () => {
    const codeOf = (files) => files.map((file) => read(inRoot(`dist/${file}`))).join();
    const loaded = codeOf(read(inRoot("dist/index.html")).match(/assets\/[^"]+\.js/g));
    const all = codeOf(readdirSync(inRoot("dist/assets")).map((name) => `assets/${name}`));
    for (const text of ["Cannot prerender", "data-signpost>", "AsyncLocalStorage", "<!--$s-->"]) {
      expect([text, all.includes(text), loaded.includes(text)]).toEqual([text, true, false]);
    }
  });

  test("the dev server works, and applies edits to a file with a loader and a component", async () => {
    writeFileSync(
      inRoot("src/pages/Counted.tsx"),
      `import { useState } from "preact/hooks";
      import { createRoute, refresh } from "preact-signpost";
      let calls = 0;
      function Counted() {
        const [clicks, setClicks] = useState(0);
        const onClick = () => (setClicks(clicks + 1), refresh(counted));
        return <button onClick={onClick}>{counted.useLoaderData()}, {clicks} clicks</button>;
      }
      export const counted = createRoute({
        routePattern: "/counted",
        loader: () => "first " + ++calls,
        renderComponent: () => <Counted />,
      });`,
    );
    const routes = read(inRoot("src/routes.tsx"));
    onTestFinished(() => writeFileSync(inRoot("src/routes.tsx"), routes));
    edit(
      inRoot("src/routes.tsx"),
      /export.*/,
      'import { counted } from "./pages/Counted";\n$& counted,',
    );

    const origin = await vite(root, "dev");
    const { page, state } = await open(origin);
    expect(await state()).toEqual(showing(HOME, false));
    edit(inRoot("src/index.tsx"), "<main>", '<main title="edited">');
    await page.getByTitle("edited").waitFor();
    expect(await state()).toEqual(showing(HOME, false));

    await page.goto(`${origin}/counted`);
    await page.getByText("first 1, 0 clicks").click();
    await page.getByText("first 2, 1 clicks").waitFor();
    edit(inRoot("src/pages/Counted.tsx"), "first", "second");
    await page.getByText("second 1, 1 clicks").click();
    await page.getByText("second 2, 2 clicks").waitFor();

    // Until the document has reloaded, the page's hook throws for a route that is not shown.
    await page.evaluate(() => addEventListener("error", (event) => event.preventDefault()));
    edit(inRoot("src/pages/Counted.tsx"), "/counted", "/moved");
    await page.getByText("404: Not Found").waitFor();
  });

  if (majors) return;

  describe("the files of the server guide", () => {
    const guide = read("docs/guide/server.md");
    beforeAll(() => {
      writeAppFiles(samplesOf(guide), root);
      writeFileSync(inRoot("index.html"), /```html\n(.*?)```/s.exec(guide)[1]);
    });

    async function expectNote(url, slug) {
      const { page, state } = await open(url);
      const title = `A note on ${slug}`;
      expect([await page.title(), await state()]).toMatchObject([
        title,
        { headings: [title], isServed: true },
      ]);
    }

    test("prerender any slug for a host that decodes paths, and only inside dist", async () => {
      const slugs = ["fog", "é", "a b", "100%", "語".repeat(40)];
      const hostile = ["../../../escaped", "..\\..\\escaped", "a\0b"];
      const links = `${JSON.stringify([...slugs, ...hostile])}.map((slug) => <routes.note.Link slug={slug} />)`;
      edit(inRoot("src/app.tsx"), /<routes\.note\.Link.*Link>/, () => links);
      run("npm run build", root);
      const isEscaped = (folder) => existsSync(join(folder, "escaped"));
      expect([scratch, root, inRoot("dist")].filter(isEscaped)).toEqual([]);

      const files = staticMiddleware({ dir: inRoot("dist") });
      const notFound = () => new Response(null, { status: 404 });
      const host = createServer(toNodeHandler((request) => files(request, notFound)));
      await once(host.listen(0, "127.0.0.1"), "listening");
      onTestFinished(() => void host.close());
      for (const slug of slugs) {
        expect(existsSync(inRoot(`dist/notes/${slug}/index.html`))).toBe(true);
        const path = `/notes/${encodeURIComponent(slug)}/`;
        await expectNote(`http://127.0.0.1:${host.address().port}${path}`, slug);
      }
    });

    test("make a server", async () => {
      rmSync(inRoot("dist"), { recursive: true, force: true });
      edit(inRoot("src/main.tsx"), /export async.*/s, "");
      edit(inRoot("vite.config.ts"), /\[preact.*\]/, /`(\[preact.*\])`/.exec(guide)[1]);
      const commands = /```sh\n(.*?)\n```/s.exec(guide)[1].split("\n");
      for (const command of commands.slice(0, -1)) run(command, root);
      const origin = await start(root, commands.at(-1).replace("node ", ""));
      await expectNote(`${origin}/notes/fog`, "fog");
      expect(await (await fetch(origin)).text()).toContain('href="/notes/fog"');
      expect((await fetch(`${origin}/none`)).status).toBe(404);
    });
  });
});
