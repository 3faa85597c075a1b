import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { useFixture } from "../support/fixture.ts";

const open = useFixture();
const isChromium = !process.env.ENGINE;
const patiently = { timeout: 12_000, interval: 25 };

async function photograph(tab, name) {
  const folder = process.env.SCREENSHOTS;
  if (folder) await tab.page?.screenshot({ path: join(folder, `${name}.png`) });
}

describe("among 500 links", () => {
  const marks = (tab, expected) =>
    expect
      .poll(
        () =>
          tab.run(() =>
            [...document.querySelectorAll(".cells .busy, .cells .current")].map(
              (link) => `${link.textContent} ${link.className}`,
            ),
          ),
        patiently,
      )
      .toEqual(expected);
  const rendered = (tab) => tab.run(() => renderedLinks.splice(0).sort());
  const answer = (tab, n, exists = true) =>
    tab.run(([n, exists]) => answers[n](exists), [n, exists]);

  test("a click and Back each mark their link, and render only those that change", async () => {
    const tab = await open("/grid");
    await tab.shows({ heading: "Grid" });
    expect(await rendered(tab)).toHaveLength(500);

    await tab.click("#cell-7");
    await marks(tab, ["7 busy"]);
    expect(await rendered(tab)).toEqual(["7"]);
    await answer(tab, 7);
    await marks(tab, ["7 current"]);
    expect(await rendered(tab)).toEqual(["7"]);

    await tab.click("#cell-41");
    await marks(tab, ["7 current", "41 busy"]);
    await photograph(tab, "pending-link");
    await tab.click("#cell-42");
    await marks(tab, ["7 current", "42 busy"]);
    await answer(tab, 42);
    await marks(tab, ["42 current"]);
    expect(await rendered(tab)).toEqual(["41", "41", "42", "42", "7"]);

    await tab.go(-1);
    await marks(tab, ["7 busy", "42 current"]);
    await answer(tab, 7);
    await marks(tab, ["7 current"]);
    expect(await rendered(tab)).toEqual(["42", "7", "7"]);
  });

  test("a missing page shows inside its layout, and takes focus", async () => {
    const tab = await open("/grid");
    await tab.click("#cell-9");
    await marks(tab, ["9 busy"]);
    await answer(tab, 9, false);
    await tab.shows({ address: "/grid/9", focus: "h1 No such cell" });
    await marks(tab, ["9 current"]);
  });

  test.runIf(isChromium)("a mouse that crosses 30 preloads few but the last", async () => {
    const tab = await open("/grid?preload");
    await tab.shows({ heading: "Grid" });
    // The page's clock stands still, so that a busy machine cannot slow the mouse down.
    await tab.page.clock.install();
    await tab.page.clock.pauseAt(Date.now() + 60_000);
    for (let n = 0; n < 30; n++) {
      await tab.page.mouse.move(n * 30 + 15, 10);
      await tab.page.clock.runFor(12);
    }
    await tab.page.clock.runFor(50);
    expect(await tab.run(() => Object.keys(answers))).toEqual(["0", "29"]);
  });
});

describe("a router with viewTransition", () => {
  /** Opens a page that notes what each transition went from and to, and what CSS saw of its type. */
  async function openAnimated(path, { skip }) {
    const tab = await open(`/animated${path}`);
    await tab.shows({ heading: path.slice(1) });
    const hasTypes = await tab.run(() => CSS.supports("selector(:active-view-transition-type(a))"));
    if (!hasTypes) skip("This browser has no view transitions with types.");
    await tab.run(() => {
      const start = document.startViewTransition.bind(document);
      const heading = () => document.querySelector("h1").textContent;
      window.transitions = [];
      document.startViewTransition = (update) => {
        const before = heading();
        const transition = start(update);
        const note = () => {
          const types = ["back", "forward"].filter((type) =>
            document.documentElement.matches(`:active-view-transition-type(${type})`),
          );
          return `${types}: ${before} > ${heading()} at ${Math.round(scrollY)}`;
        };
        // A transition takes the clicks while it runs, so the test waits for its end.
        transition.ready
          .then(note, String)
          .then((text) => transition.finished.then(() => transitions.push(text)));
        return transition;
      };
    });
    const saw = (...expected) =>
      expect.poll(() => tab.run(() => transitions), patiently).toEqual(expected);
    return { ...tab, saw };
  }

  test("animates a click, Back and Forward, each at its scroll position", async (context) => {
    const tab = await openAnimated("/b", context);
    const seen = [];
    await tab.scroll(500);
    for (const [move, transition] of [
      [() => tab.click("#to-a"), "forward: b > a at 0"],
      [() => tab.go(-1), "back: a > b at 500"],
      [() => tab.go(1), "forward: b > a at 0"],
      [() => tab.navigate(-1), "back: a > b at 500"],
      [() => tab.navigate("/animated/slower", { replace: true }), "forward: b > slower at 0"],
    ]) {
      await move();
      seen.push(transition);
      await tab.saw(...seen);
    }
  });

  test("leaves out a query, a hash, a reload and what opts out, unless asked", async (context) => {
    const tab = await openAnimated("/a", context);
    await tab.navigate("?q=1");
    await tab.navigate("#none");
    await tab.navigate(-1);
    await tab.run(() => getRouter().reload());
    await tab.navigate("/animated/b", { viewTransition: false });
    await tab.navigate("?q=2", { viewTransition: true });
    await tab.saw("forward: b > b at 0");
  });

  test("leaves out a move that the browser has animated itself", async (context) => {
    const tab = await openAnimated("/a", context);
    await tab.navigate("/animated/b", { viewTransition: false });
    // No driver can swipe.
    await tab.run(() => {
      Object.defineProperty(PopStateEvent.prototype, "hasUAVisualTransition", { value: true });
    });
    await tab.go(-1);
    await tab.shows({ heading: "a" });
    await tab.navigate("/animated/b");
    await tab.saw("forward: a > b at 0");
  });

  test("animates a Back that a blocker held, once it is let through", async (context) => {
    const tab = await openAnimated("/a", context);
    await tab.navigate("/animated/form", { viewTransition: false });
    await tab.run(() => void Object.assign(isDirty, { value: true }));
    await tab.go(-1);
    await tab.shows({ held: "/a", address: "/animated/form" });
    await tab.click("#proceed");
    await tab.saw("back: Form > a at 0");
  });

  test.runIf(isChromium)("lets a stylesheet slide the pages by the type", async (context) => {
    const tab = await openAnimated("/a", context);
    await tab.navigate("/animated/grid", { viewTransition: false });
    await tab.page.addStyleTag({
      content: `
        html { background: white }
        html:active-view-transition-type(back)::view-transition-old(root) {
          z-index: 1; mix-blend-mode: normal; animation: leave 1s -0.5s linear paused;
        }
        html:active-view-transition-type(back)::view-transition-new(root) { animation: none }
        @keyframes leave { to { translate: 100% } }`,
    });
    await tab.go(-1);
    const animations = () => tab.run(() => document.getAnimations().map((a) => a.animationName));
    await expect.poll(animations, patiently).toContain("leave");
    await photograph(tab, "transition-back");
  });

  test("navigates as ever in a browser that has none", async () => {
    const tab = await open("/animated/a");
    await tab.run(() => delete Document.prototype.startViewTransition);
    await tab.click("#to-form");
    await tab.shows({ heading: "Form" });
    await tab.go(-1);
    await tab.shows({ heading: "a" });
  });
});
