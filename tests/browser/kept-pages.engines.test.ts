import { describe, expect, test } from "vitest";
import { pause } from "../support/fixture.ts";
import { PREACTS, usePagesFixture } from "../support/pages-fixture.tsx";

describe.each(PREACTS)("on Preact %i", (_, preact) => {
  const open = usePagesFixture(preact);

  test.each([
    ["a page", ""],
    ["a page that was hydrated", "/served"],
  ])("Back shows %s with its DOM, state, scroll positions and focus", async (_, base) => {
    const tab = await open(`${base}/`);
    await tab.click("#note");
    await tab.type("draft");
    await tab.run(async () => {
      // Firefox scrolls to the caret in the frame after typing.
      await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
      window.feed = window.servedNode ?? $("section");
      $(".pane").scrollTo(0, 300);
      $(".plain").scrollTo(0, 400);
      $(".row-30").focus();
      scrollTo(0, 1500);
    });
    await tab.visit(`${base}/people/1`);
    await tab.sees({
      shown: "ann profile 1",
      hidden: ["ann feed"],
      active: ["ann profile 1"],
      focus: "ann profile 1",
      panes: [0, 0],
      y: 0,
    });
    await tab.run(() => $(".pane").scrollTo(0, 50));
    await tab.go(-1);
    await tab.sees({
      shown: "ann feed",
      active: ["ann feed"],
      announced: "ann feed",
      focus: "row-30",
      panes: [300, 400],
      y: 1500,
      loads: ["profile"],
    });
    expect(
      await tab.run(() => [
        $("section") === feed,
        !!window.servedNode,
        $("#note").value,
        feed.offsetWidth === $("main").offsetWidth && feed.parentNode.getClientRects().length,
      ]),
    ).toEqual([true, !!base, "draft", 0]);
    await tab.go(1);
    await tab.sees({ shown: "ann profile 1", panes: [50, 0], y: 0 });

    await tab.visit(`${base}/`);
    await tab.sees({ shown: "ann feed", panes: [0, 0], loads: ["profile", "feed"] });
    expect(await tab.run(() => $("#note").value)).toBe("");
  });

  test("two copies of a page share no radio group, id or heading", async () => {
    const tab = await open("/people/1");
    const choose = (value) =>
      tab.run((value) => {
        $(`[value=${value}]`).click();
        document.activeElement.blur();
      }, value);
    const read = () =>
      tab.run(() => [$(":checked")?.value, $("label").control === $("input#note")]);
    await choose("new");
    await tab.visit("/people/2");
    await choose("top");
    for (const [delta, id, value] of [
      [-1, 1, "new"],
      [1, 2, "top"],
      [-1, 1, "new"],
      [1, 2, "top"],
    ]) {
      await tab.run(() => document.activeElement.blur());
      await tab.visit(delta);
      await tab.sees({ focus: `ann profile ${id}` });
      expect(await read()).toEqual([value, true]);
    }
  });

  test("hidden, it plays nothing, leaves the document usable, and has no hash's target", async () => {
    const tab = await open("/");
    await tab.run(() => {
      window.video = $("video");
      video.srcObject = new MediaStream();
      video.play().catch(() => {});
      document.querySelector(".own").showModal();
    });
    expect(await tab.run(() => video.paused)).toBe(false);
    await tab.visit("/about#part");
    await tab.sees({ shown: "ann about", focus: "part", isInert: false });
    expect(await tab.run(() => [video.paused, scrollY > 2900])).toEqual([true, true]);
    await tab.click("#back");
    await tab.sees({ shown: "ann feed", isInert: true, loads: ["about"] });

    // The shell links to one photo, and the hidden pages to many.
    await tab.run(async () => {
      preloadVisibleLinks({ data: true });
      await navigate("/people/1");
      await navigate("/pages");
    });
    await tab.sees({ loads: expect.arrayContaining(["photo"]) });
    await pause(300);
    expect(await tab.run(() => app.loads.filter((name) => name === "photo").length)).toBe(1);
  });

  test("its open dialog does not lock the scrolling of the page shown", async () => {
    const tab = await open("/");
    await tab.run(() => {
      // The guide's rule.
      document.head.appendChild(document.createElement("style")).textContent =
        "html:has(.own[open]) { overflow: hidden }";
      document.querySelector(".own").showModal();
    });
    await tab.visit("/about");
    await tab.sees({ shown: "ann about", isInert: false });
    expect(await tab.run(() => getComputedStyle(document.documentElement).overflow)).toBe(
      "visible",
    );
  });

  test("a click on the page shown does not dismiss its dialog", async () => {
    const tab = await open("/");
    await tab.run(() => {
      document.querySelector(".own").setAttribute("closedby", "any");
      document.querySelector(".own").showModal();
    });
    await tab.visit("/about");
    await tab.sees({ shown: "ann about", isInert: false });
    await tab.run(() => {
      document.body.insertAdjacentHTML("afterbegin", '<button id="elsewhere">Elsewhere</button>');
    });
    await tab.click("#elsewhere");
    await tab.go(-1);
    await tab.sees({ shown: "ann feed" });
    const state = await tab.run(() => [
      document.querySelector(".own").open,
      app.loads.includes("closed"),
    ]);
    expect(state).toEqual([true, false]);
  });

  test("a dialog that it has closed while hidden stays closed", async () => {
    const tab = await open("/draft");
    await tab.click("#to-about");
    await tab.click("#leave");
    await tab.sees({ shown: "ann about", hidden: ["draft"], isInert: false });
    await tab.go(-1);
    await tab.sees({ shown: "draft", isInert: false });
  });

  test("it goes past max, with its entry or layout, on a refusal, and with its user", async () => {
    const tab = await open("/");
    await tab.visit("/people/1", "/people/2", "/people/3");
    await tab.sees({ hidden: ["ann profile 1", "ann profile 2"] });
    await tab.visit(-1, "/about");
    await tab.sees({ hidden: ["ann profile 1", "ann profile 2"] });
    await tab.visit(-1, ["/about", { replace: true }]);
    await tab.sees({ hidden: ["ann profile 1"] });
    await tab.run(() => {
      app.guards.profile = () => Promise.reject(new Error("no"));
    });
    await tab.visit(-1);
    await tab.sees({ shown: "failed: no", hidden: [] });

    for (const change of [
      () => void navigate("/outside"),
      () => void router.reload(),
      () => void app.parts.about.save.submit(),
      () => {
        const signedOut = redirect("/about", { signedOut: true });
        app.parts.feed.saveOnly.submit(() => Promise.reject(signedOut));
      },
    ]) {
      await tab.visit("/", "/about");
      await tab.sees({ hidden: ["ann feed"] });
      await tab.run(change);
      await tab.sees({ hidden: [] });
    }
  });

  test("hidden, it takes updates, and loads, writes, blocks and redirects nothing", async () => {
    const tab = await open("/?feed=f");
    await tab.block("feed");
    await tab.click("#to-about");
    await tab.click("#leave");
    await tab.sees({ shown: "ann about" });
    const isWritten = await tab.run(async () => {
      updateData(routes.feed, (data) => `${data}!`);
      await app.parts.feed.saveOnly.submit(() => Promise.reject(redirect("/outside")));
      app.user = "bob";
      await refresh(routes.feed);
      return routes.feed.setQueryParams({ feed: "x" });
    });
    await tab.visit("/about?about=a", "/pages", -2);
    await tab.sees({ address: "/about", hidden: ["ann feed f!"] });
    expect([isWritten, await tab.run(() => app.loads.includes("feed"))]).toEqual([false, false]);
    await tab.forgetLoads();
    await tab.go(-1);
    await tab.sees({ shown: "bob feed f", loads: ["feed"] });
  });

  test("a pending view only hides it, and it is back in place if that is cancelled", async () => {
    const tab = await open("/about");
    await tab.visit("/");
    await tab.stall("about");
    await tab.run(() => {
      $(".row-30").focus();
      $(".pane").scrollTo(0, 300);
      scrollTo(0, 1500);
    });
    await tab.go(-1);
    await tab.sees({ shown: "wait", hidden: ["ann feed"], active: [] });
    await tab.go(1);
    await tab.sees({ shown: "ann feed", focus: "row-30", panes: [300, 0], y: 1500 });
  });

  test("goBack goes back after a reload, and else replaces the entry", async () => {
    const tab = await open("/about");
    await tab.visit("/people/1", "/people/2");
    await tab.reload();
    await tab.sees({ hasStarted: true });
    expect(await tab.run(() => Promise.all([goBack("/"), goBack("/")]))).toEqual([true, true]);
    await tab.sees({ address: "/people/1" });
    await tab.click("#back");
    await tab.sees({ shown: "ann about" });
    await tab.click("#back");
    await tab.sees({ shown: "ann outside" });
    await tab.go(1);
    await tab.sees({ shown: "ann profile 1" });
  });
});
