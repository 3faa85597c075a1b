import { redirect } from "preact-signpost";
import { describe, expect, test } from "vitest";
import { answerableRuns } from "../../support/action-app.tsx";
import { makeRouter, open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";

const isHidden = () => document.documentElement.style.visibility === "hidden";

/** A host and a widget in a document that Back has restored, after a `reload()` in another. */
async function restored() {
  const loads = { host: answerableRuns(), widget: answerableRuns() };
  const routesOf = ({ run }) => ({ home: page("/", { loader: run }), signIn: page("/sign-in") });
  open(routesOf(loads.host));
  const widget = open(routesOf(loads.widget), "/", { embedded: true });
  await loads.host.answerAll();
  await loads.widget.answerAll();
  dispatchEvent(new Event("pagehide"));
  localStorage.setItem("preact-signpost:user:1", crypto.randomUUID());
  dispatchEvent(new Event("pageshow"));

  loads.host[1].resolve();
  await flush();
  expect(isHidden()).toBe(true);
  return { loads, widget };
}

describe("a restored document that reloads in place is revealed when its last router", () => {
  test.each([
    ["has loaded", ({ loads }) => loads.widget[1].resolve()],
    ["is disposed", ({ widget }) => widget.router.dispose()],
    [
      "has loaded, though a newer one has not started",
      ({ loads }) => {
        makeRouter({ home: page("/") }, "/", { embedded: true });
        loads.widget[1].resolve();
      },
    ],
    [
      "has found the user signed out",
      async ({ loads }) => {
        loads.widget[1].reject(redirect("/sign-in", { signedOut: true }));
        await flush();
        await loads.host.answerAll();
      },
    ],
  ])("%s", async (_, finish) => {
    await finish(await restored());
    await flush();
    expect(isHidden()).toBe(false);
  });
});
