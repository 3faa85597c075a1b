import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findViolations } from "../support/axe.ts";
import { PREACTS, usePagesFixture } from "../support/pages-fixture.tsx";

const OVER_FEED = "ann feed + [ann photo 1]";
const OVER_ABOUT = "ann about + [ann photo 1]";

describe.each(PREACTS)("on Preact %i", (_, preact) => {
  const open = usePagesFixture(preact);

  async function openPhoto(path = "/") {
    const tab = await open(path);
    await tab.click(".to-photo");
    await tab.sees({ isInert: true, focus: "ann photo 1" });
    return tab;
  }

  test("a modal opens over a page that stays as it is, and close() returns there", async () => {
    const tab = await open("/?feed=f&shell=s");
    await tab.click("#note");
    await tab.type("draft");
    await tab.scroll(1500);
    await tab.click(".row-30");
    await tab.sees({
      address: "/photos/30",
      shown: "ann feed f + [ann photo 30]",
      active: ["ann photo 30"],
      title: "ann photo 30",
      focus: "ann photo 30",
      isInert: true,
      y: 1500,
    });
    expect(
      await tab.run(() => [
        $("dialog").ariaLabel,
        $("nav").dataset.shell,
        [...document.querySelectorAll("[aria-current]")].map((link) => link.textContent),
        router.location.value.pathname,
      ]),
    ).toEqual([
      "ann photo 30",
      "ann shell s",
      ["Feed", "Photo 30", "Open as a page"],
      "/photos/30",
    ]);
    expect(await tab.run(() => routes.feed.setQueryParams({ feed: "x" }))).toBe(false);

    await tab.click(".next");
    await tab.sees({ shown: "ann feed f + [ann photo 31]", focus: "ann photo 31" });
    await tab.click(".to-end");
    await tab.sees({ address: "/photos/31#end", shown: "ann feed f + [ann photo 31]", y: 1500 });
    expect(await tab.run(() => $("dialog").scrollTop)).toBeGreaterThan(2000);
    await tab.run(() => Promise.all([app.parts.photo.close(), app.parts.photo.close()]));
    await tab.sees({
      address: "/?feed=f&shell=s",
      active: ["ann feed f"],
      focus: "row-30",
      isInert: false,
      y: 1500,
      loads: ["photo", "photo"],
    });
    expect(await tab.run(() => $("#note").value)).toBe("draft");
    await tab.go(1);
    await tab.sees({ shown: "ann feed f + [ann photo 30]", y: 1500 });
  });

  test("a navigation shows a modal or an ordinary page by where it comes from", async () => {
    const tab = await open("/photos/1");
    const steps = [
      ["/photos/2", "ann photo 2"],
      ["/compose", "ann photo 2 + [ann compose]"],
      ["/about", "ann about"],
      ["/photos/1", OVER_ABOUT],
      ["/compose", "ann about + [ann compose]"],
      ["/outside", "ann outside"],
      [-2, OVER_ABOUT],
      [2, "ann outside"],
      ["/photos/1", "ann photo 1"],
      ["/about", "ann about"],
      [["/photos/1", { modal: false }], "ann photo 1"],
      ["/about", "ann about"],
    ];
    for (const [step, shown] of steps) {
      await tab.visit(step);
      await tab.sees({ shown, isInert: shown.includes("[") });
    }
    await tab.click("#plain");
    await tab.sees({ shown: "ann about + [ann photo 7]" });
    await tab.run(() => {
      app.guards.outside = () => {
        throw redirect("/photos/1");
      };
      return navigate("/outside");
    });
    await tab.sees({ shown: OVER_ABOUT });

    await tab.visit("/people/1");
    await tab.run(() => {
      app.give.about = () => Promise.reject(new Error("down"));
    });
    await tab.go(-1);
    await tab.sees({ address: "/photos/1", shown: "ann photo 1", isInert: false });
  });

  test("as a page, by a link or a reload, it starts at the top, and its entry stays a page", async () => {
    const tab = await open("/about");
    const length = () => tab.run(() => history.length);
    await tab.scroll(900);
    await tab.visit("/photos/1");
    const entries = await length();
    await tab.click(".as-page");
    await tab.sees({ shown: "ann photo 1", y: 0, focus: "ann photo 1", isInert: false });
    expect(await length()).toBe(entries);

    await tab.visit(-1, "/photos/2");
    await tab.sees({ shown: "ann about + [ann photo 2]", y: 900 });
    await tab.reload();
    await tab.sees({ shown: "ann photo 2", y: 0, hasStarted: true });
    await tab.visit(-1, 1);
    await tab.sees({ shown: "ann photo 2", y: 0 });
  });

  test("close() replaces its entry if the opener's is gone, and a forged entry is a page", async () => {
    const tab = await open("/outside");
    await tab.visit("/about", ["/photos/1", { replace: true }], "/photos/2");
    await tab.press("Escape");
    await tab.sees({ address: "/about", shown: "ann about" });
    await tab.go(-1);
    await tab.sees({ shown: OVER_ABOUT });
    expect(await tab.run(() => history.state.modal)).toMatchObject({
      path: "/photos/1",
      url: "/about",
      distance: 0,
    });
    await tab.run(() => {
      const modal = { ...history.state.modal, url: "/gone" };
      history.replaceState({ ...history.state, modal }, "");
    });
    await tab.visit(1, -1);
    await tab.sees({ shown: "ann photo 1", isInert: false });
  });

  test("Escape and a dialog's form close it, unless its blocker refuses", async () => {
    const tab = await openPhoto();
    for (const close of [() => tab.press("Escape"), () => tab.click(".done")]) {
      await tab.block("photo");
      await close();
      await tab.sees({ address: "/photos/1", asks: "photo", isInert: true });
      // A browser lets a page cancel only so many presses in a row.
      for (let press = 0; press < 3; press++) {
        await tab.press("Escape");
        await tab.sees({ asks: "photo", isInert: true });
      }
      await tab.click("#stay");
      await tab.sees({ address: "/photos/1", shown: OVER_FEED, asks: false, isInert: true });
      await tab.block();
      await close();
      await tab.sees({ address: "/", shown: "ann feed", focus: "to-photo", isInert: false });
      await tab.click(".to-photo");
      await tab.sees({ shown: OVER_FEED });
    }
    await tab.block("photo");
    await tab.go(-1);
    await tab.sees({ address: "/photos/1", asks: "photo" });
    await tab.click("#leave");
    await tab.sees({ address: "/", shown: "ann feed" });
  });

  test.skipIf(process.env.ENGINE)(
    "axe finds no violation, and only a whole click on the backdrop closes it",
    async () => {
      const { page, sees, run } = await openPhoto();
      if (process.env.SCREENSHOTS) {
        await page.screenshot({ path: join(process.env.SCREENSHOTS, `modal-${preact}.png`) });
      }
      // The fixture's empty scrollers have nothing to focus.
      await run(() => $("dialog .scroller").remove());
      expect(await findViolations(page)).toEqual([]);

      const { x, y } = await page.locator(".sheet").boundingBox();
      const [padding, backdrop] = [
        [x + 8, y + 8],
        [x - 40, y - 40],
      ];
      async function drag(from, to) {
        await page.mouse.move(...from);
        await page.mouse.down();
        await page.mouse.move(...to);
        await page.mouse.up();
      }
      await run(() => {
        const { go } = history;
        history.go = (delta) => app.loads.push("moved") && go.call(history, delta);
      });
      await drag(padding, padding);
      await drag(padding, backdrop);
      await drag(backdrop, padding);
      await sees({ loads: ["photo"] });
      await drag(backdrop, backdrop);
      await sees({ shown: "ann feed", loads: ["photo", "moved"] });
    },
  );

  test("focus goes where the page puts it, and on to the opener or the next page", async () => {
    const tab = await open("/");
    await tab.click("#to-compose");
    await tab.sees({ shown: "ann feed + [ann compose]", focus: "text" });
    await tab.visit("/about");
    await tab.sees({ focus: "ann about" });

    // As in Safari, where a click does not focus a link.
    await tab.visit("/");
    await tab.run(() => {
      document.activeElement.blur();
      $(".row-1").click();
    });
    await tab.sees({ shown: OVER_FEED });
    await tab.click(".close");
    await tab.sees({ shown: "ann feed", focus: "row-1" });

    await tab.click(".row-1");
    await tab.click(".author");
    await tab.sees({ shown: "ann profile 1", focus: "ann profile 1" });
    await tab.go(-1);
    await tab.sees({ shown: OVER_FEED, focus: "ann photo 1" });
    await tab.click(".close");
    await tab.sees({ shown: "ann feed", focus: "row-1" });
  });

  test("focus returns to the opener from an ordinary page too, or to the heading if it is gone", async () => {
    const tab = await open("/");
    await tab.click(".row-2");
    await tab.click(".as-page");
    await tab.sees({ shown: "ann photo 2", hidden: ["ann feed"] });
    await tab.go(-1);
    await tab.sees({ shown: "ann feed", focus: "row-2" });

    await tab.click(".row-3");
    await tab.sees({ focus: "ann photo 3" });
    await tab.run(() => $(".row-3").remove());
    await tab.click(".close");
    await tab.sees({ shown: "ann feed", focus: "ann feed" });
  });

  test("its pending, error and not-found views show inside it", async () => {
    const tab = await open("/");
    await tab.stall("photo");
    await tab.scroll(1500);
    await tab.click(".row-30");
    await tab.sees({ address: "/", shown: "ann feed + [wait]", active: [], isInert: true });
    await tab.press("Escape");
    await tab.sees({ shown: "ann feed", active: ["ann feed"], focus: "row-30", y: 1500 });

    await tab.run(() => {
      app.give.photo = () => new Promise((resolve) => Object.assign(window, { resolve }));
    });
    await tab.click(".row-30");
    await tab.sees({ shown: "ann feed + [wait]" });
    await tab.run(() => resolve("late"));
    await tab.sees({ shown: "ann feed + [late]", focus: "late", y: 1500 });

    await tab.run(() => {
      app.give.photo = () => Promise.reject(new Error("down"));
      return navigate("/photos/2");
    });
    await tab.sees({ shown: "ann feed + [failed: down]" });
    await tab.run(() => void delete app.give.photo);
    await tab.click("#retry");
    await tab.sees({ shown: "ann feed + [ann photo 2]", focus: "ann photo 2" });
    await tab.run(() => {
      app.give.photo = () => Promise.reject(notFound());
      return navigate("/photos/3");
    });
    await tab.sees({ shown: "ann feed + [not found]" });
    await tab.press("Escape");
    await tab.sees({ address: "/", focus: "row-30", y: 1500 });
  });

  test("a blocker beneath is asked when its page would go, and the dialog hides for it", async () => {
    const tab = await open("/about");
    await tab.block("about");
    await tab.visit("/photos/1");
    await tab.click(".comment");
    await tab.type("nice");
    await tab.click(".author");
    await tab.sees({ shown: "ann about", asks: "about", isInert: false });
    await tab.click("#stay");
    await tab.sees({ address: "/photos/1", shown: OVER_ABOUT, isInert: true });
    expect(await tab.run(() => $(".comment").value)).toBe("nice");
    await tab.click(".author");
    await tab.click("#leave");
    await tab.sees({ shown: "ann profile 1", isInert: false, focus: "ann profile 1" });
  });

  test("new data reaches both pages and closes nothing, and a sign-out leaves nothing beneath", async () => {
    const tab = await openPhoto("/about");
    await tab.click(".comment");
    const changes = {
      bob: () => void refresh(),
      cat: () => void router.reload(),
      dan: () => void app.parts.photo.save.submit(),
      eve: () => updateData([routes.about, routes.photo], (data) => data.replace("dan", "eve")),
    };
    for (const [user, change] of Object.entries(changes)) {
      await tab.run((user) => void Object.assign(app, { user }), user);
      await tab.run(change);
      await tab.sees({ shown: `${user} about + [${user} photo 1]`, focus: "comment" });
    }
    await tab.run(async () => {
      app.user = "fay";
      await app.parts.photo.save.submit(() => Promise.reject(redirect("/about")));
    });
    await tab.sees({ shown: "fay about", isInert: false });
    await tab.run(async () => {
      app.user = "nobody";
      const signedOut = redirect("/compose", { signedOut: true });
      await app.parts.about.save.submit(() => Promise.reject(signedOut));
    });
    await tab.sees({ shown: "nobody compose", hidden: [] });
  });

  test("a pane in a modal scrolls by the modal's navigations, and the pane beneath stays", async () => {
    const tab = await open("/");
    await tab.run(() => $(".pane").scrollTo(0, 300));
    await tab.visit("/photos/1");
    await tab.sees({ panes: [300, 0, 0] });
    await tab.run(() => {
      $("dialog .pane").scrollTo(0, 700);
      $("dialog").scrollTo(0, 50);
    });
    await tab.visit("/photos/2");
    await tab.sees({ panes: [300, 0, 0], sheet: 0 });
    await tab.go(-1);
    await tab.sees({ shown: OVER_FEED, panes: [300, 0, 700] });
    await tab.press("Escape");
    await tab.sees({ shown: "ann feed", panes: [300, 0] });
  });

  test.each([
    ["hash history", "/hash#"],
    ["a base", "/app"],
    ["view transitions", "/animated"],
  ])("a modal over a kept page works with %s", async (_, prefix) => {
    const tab = await open(`${prefix}/`);
    await tab.scroll(1500);
    await tab.click(".row-30");
    await tab.sees({ address: `${prefix}/photos/30`, focus: "ann photo 30", y: 1500 });
    await tab.run(() => $(".to-end").click());
    await tab.sees({ shown: "ann feed + [ann photo 30]", isInert: true });
    await tab.run(() => $(".author").click());
    await tab.sees({ shown: "ann profile 1", hidden: ["ann feed"], isInert: false, y: 0 });
    await tab.go(-1);
    await tab.sees({ shown: "ann feed + [ann photo 30]", hidden: ["ann profile 1"], y: 1500 });
    await tab.press("Escape");
    await tab.sees({
      address: `${prefix}/`,
      shown: "ann feed",
      focus: "row-30",
      y: 1500,
      loads: ["photo", "profile", "photo"],
    });
  });

  test("Radix's dialog serves through render", async () => {
    const tab = await open("/");
    await tab.scroll(1500);
    await tab.run(() => $(".row-30").focus());
    await tab.visit("/drawer/1");
    await tab.sees({ shown: "ann feed + [ann drawer 1]", y: 1500 });
    await expect.poll(() => tab.run(() => $(".sheet").contains(document.activeElement))).toBe(true);
    if (process.env.SCREENSHOTS) {
      await tab.page?.screenshot({ path: join(process.env.SCREENSHOTS, `radix-${preact}.png`) });
    }
    await tab.block("feed");
    await tab.click(".author");
    await tab.sees({ shown: "ann feed", asks: "feed" });
    await tab.click("#stay");
    await tab.sees({ shown: "ann feed + [ann drawer 1]" });
    await tab.click(".comment");
    await tab.press("Escape");
    await tab.sees({ address: "/", shown: "ann feed", focus: "row-30", y: 1500 });
    await tab.click(".row-30");
    await tab.sees({ shown: "ann feed + [ann photo 30]" });
  });
});
