// @vitest-environment jsdom
// Apps are tested in jsdom, which has no layout and leaves out what needs one.
import { navigate, useScrollRestoration } from "preact-signpost";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { captureErrors, open, page, thrower } from "../../support/app.tsx";
import { saying } from "../../support/build.ts";

const routes = {
  a: page("/a"),
  b: page("/b", { title: "B", renderComponent: () => <h1 id="x">b</h1> }),
  pane: page("/pane", { renderComponent: () => <main ref={useScrollRestoration("m")}>pane</main> }),
};

/** Gives an object a property for one test. */
function patch(target, name, descriptor) {
  const own = Object.getOwnPropertyDescriptor(target, name);
  Object.defineProperty(target, name, { configurable: true, ...descriptor });
  onTestFinished(() => void (own ? Object.defineProperty(target, name, own) : delete target[name]));
}

// jsdom has this one, but only to say that it is not implemented.
beforeEach(() => void vi.spyOn(window, "scrollTo").mockImplementation(() => {}));

test.each([
  ["/b#x", {}, "b"],
  ["/pane", {}, "pane"],
  ["/b", { viewTransition: true }, "b"],
])("a navigation to %s with %o resolves, and so does Back", async (href, options, shown) => {
  expect([Element.prototype.scrollIntoView, Element.prototype.scrollTo]).toEqual([
    undefined,
    undefined,
  ]);
  const errors = captureErrors();
  const { text } = open(routes, "/a");
  expect([await navigate(href, options), text()]).toEqual([true, shown]);
  expect([await navigate(-1), await navigate(1), text()]).toEqual([true, true, shown]);
  expect(errors()).toEqual([]);
});

const broken = thrower(new Error("broken"));

test.each([
  ["scrollIntoView", () => Element.prototype, { value: broken }, "/b#x"],
  ["scrollTo", () => Element.prototype, { value: broken }, "/pane"],
  ["scrollTo", () => globalThis, { value: broken }, "/b"],
  ["focus", () => HTMLElement.prototype, { value: broken }, "/b"],
  ["title", () => document, { get: () => "", set: broken }, "/b"],
  ["startViewTransition", () => document, { value: broken }, "/b"],
])("a %s that throws is logged, and the navigation goes on", async (name, on, how, href) => {
  const errors = captureErrors();
  const { text, address } = open(routes, "/a", { viewTransition: true });
  await navigate("/a");
  patch(globalThis, "matchMedia", { value: () => ({ matches: false }) });
  patch(on(), name, how);
  expect([await navigate(href), address(), text()]).toEqual([true, href, href.match(/\w+/)[0]]);
  expect([await navigate(-1), text()]).toEqual([true, "/a"]);
  expect(errors()).toContain("Error: broken");
});

test("with no structuredClone, as under Jest, the error for a historyState says so", async () => {
  const errors = captureErrors();
  patch(globalThis, "structuredClone", { value: undefined });
  open(routes, "/a");
  expect(await navigate("/b")).toBe(true);
  expect(await routes.a.routeTo({ historyState: { from: "b" } })).toBe(false);
  expect(errors()).toEqual([
    expect.stringContaining(saying("Jest's jsdom", "needs structuredClone")),
  ]);
});
