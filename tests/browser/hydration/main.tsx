import "preact/debug";
import { hydrate, render } from "preact";
import { createMemoryHistory, createRouter, hydrateApp, RouterProvider } from "preact-signpost";
import { createAnyApp } from "./any-app.tsx";
import * as form from "./form-app.tsx";
import { createSuspendingApp } from "./suspending-app.tsx";

const nodesIn = (node) =>
  [...node.childNodes]
    .filter((child) => child.nodeType !== Node.COMMENT_NODE && child.localName !== "script")
    .flatMap((child) => [child, ...nodesIn(child)]);

const markupOf = (root) => root.innerHTML.replace(/<!--.*?-->|<script.*<\/script>/g, "");

/** Long enough for renders and layout effects. */
const settle = () => new Promise((resolve) => setTimeout(resolve));

/** Starts an app as it was done before `hydrateApp`. */
async function hydrateByHand(app, root, options) {
  const script = root.querySelector("script");
  script.remove();
  const router = createRouter({ ...options, hydrate: JSON.parse(script.text) });
  await router.load();
  hydrate(<RouterProvider router={router}>{app}</RouterProvider>, root);
  return router;
}

/** Hydrates `html`, does `meanwhile` while the app is suspended, and reports what came of it. */
window.runSuspending = async ({ settings, html, meanwhile, isByHand }) => {
  const root = document.body.appendChild(document.createElement("div"));
  root.innerHTML = html;
  const [served, servedMarkup] = [nodesIn(root), markupOf(root)];
  const isAsServed = () =>
    markupOf(root) === servedMarkup && nodesIn(root).every((node, at) => node === served[at]);
  const click = async (button) => {
    const before = button.textContent;
    button.click();
    await settle();
    return +button.textContent === +before + 1;
  };

  const gate = Promise.withResolvers();
  const { app, routes, mounts, path } = createSuspendingApp(settings, gate.promise);
  if (meanwhile === "fail at once") {
    gate.reject(new Error("Failed"));
    await settle();
  }
  const history = createMemoryHistory(path);
  const router = await (isByHand ? hydrateByHand : hydrateApp)(app, root, { routes, history });
  await settle();
  const report = { keptWhileWaiting: isAsServed() };

  if (meanwhile === "click") report.headerWorks = await click(root.querySelector("#header"));
  if (meanwhile === "navigate") {
    await router.navigate("/other");
    await settle();
    report.textWhileWaiting = root.textContent;
  }
  if (meanwhile === "fail") gate.reject(new Error("Failed"));
  else gate.resolve();
  await settle();
  report.text = root.textContent;

  if (!meanwhile) {
    report.kept = isAsServed();
    report.buttonsWork = true;
    for (const button of root.querySelectorAll("button"))
      report.buttonsWork &&= await click(button);
    for (let turn = 0; turn < 200 && mounts.app + mounts.shell < 4; turn++) await settle();
    report.mounts = mounts;
    await router.navigate("/other");
    report.text = root.textContent;
  }
  render(null, root);
  router.dispose();
  root.remove();
  return report;
};

/** Hydrates `html`. Gives the markup at the end, after a click on each button, and at `/other`. */
window.runAnyApp = async ({ trees, html }) => {
  const root = document.body.appendChild(document.createElement("div"));
  root.innerHTML = html;
  const gates = [];
  const { app, routes } = createAnyApp(trees, () => new Promise((open) => gates.push(open)));
  const router = await hydrateApp(app, root, { routes, history: createMemoryHistory("/") });
  const markupAfter = async (step) => {
    await step();
    for (await settle(); gates.length; await settle()) gates.pop()();
    return markupOf(root);
  };
  const markups = [
    await markupAfter(() => {}),
    await markupAfter(() => [...root.querySelectorAll("input")].map((button) => button.click())),
    await markupAfter(() => router.navigate("/other")),
  ];
  render(null, root);
  router.dispose();
  root.remove();
  return markups;
};

const root = document.getElementById("app");
const served = nodesIn(root);
window.loads = form.loads;
window.countKept = () => served.filter((node) => node.isConnected).length / served.length;
window.start = async (isByHand) => {
  await (isByHand ? hydrateByHand : hydrateApp)(form.app, root, { routes: form.routes });
  await settle();
};
