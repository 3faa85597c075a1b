import { describe, expect, test } from "vitest";
import { pause } from "../support/fixture.ts";
import { useNeighbours } from "../support/neighbours.ts";

describe.each([
  ["Preact 11", "preact"],
  ["Preact 10", "preact10"],
])("on %s, with preact/debug", (_, preact) => {
  const open = useNeighbours(preact);

  describe.each([
    ["under an outer Suspense", true, "fallback"],
    ["with no Suspense", false, "shell pending"],
  ])("%s", (_, hasSuspense, waiting) => {
    describe.each([
      ["preact/compat", false],
      ["preact-iso", true],
    ])("a lazy component of %s", (_, usesIso) => {
      const settings = { hasSuspense, usesIso };

      test("shows after the wait on the first load, and its loader runs once", async () => {
        const { page, shows, errors } = await open("/lazy", settings);
        await shows(waiting);
        await page.evaluate(() => arrive());
        await shows("shell page Lazy");
        expect([await page.evaluate(() => loads), errors]).toEqual([1, []]);
      });

      test("gets the focus once it shows after a navigation", async () => {
        const { page, shows, poll, navigate } = await open("/", settings);
        await shows("shell Home link");
        expect(await navigate("/lazy")).toBe(true);
        await shows(waiting);
        await page.evaluate(() => arrive());
        await poll(() => document.activeElement.outerHTML).toBe('<h1 tabindex="-1">Lazy</h1>');
        await page.goBack();
        await shows("shell Home link");
      });

      test("can be left before it arrives", async () => {
        const { page, shows, navigate } = await open("/lazy", settings);
        await shows(waiting);
        await navigate("/");
        await shows("shell Home link");
        await page.evaluate(() => arrive());
        await navigate("/lazy");
        await shows("shell page Lazy");
      });

      test("opened by a click leaves the page its state", async () => {
        const { page, shows } = await open("/widget", settings);
        await page.fill("input", "typed");
        await page.click("button");
        await shows(waiting);
        await page.evaluate(() => arrive());
        await shows("shell textopen Lazy");
        expect([await page.inputValue("input"), await page.evaluate(() => loads)]).toEqual([
          "typed",
          1,
        ]);
      });

      test("that fails gives the error view", async () => {
        const { page, shows } = await open("/lazy", settings);
        await shows(waiting);
        // preact-iso's `lazy` leaves a rejection of its own unhandled.
        await page.evaluate(() => {
          addEventListener("unhandledrejection", (event) => event.preventDefault());
          fail();
        });
        await shows("shell Failed: no chunk");
      });
    });

    test("a <Router> that unmounts while it waits makes way for the next", async () => {
      const { page, shows, navigate } = await open("/lazy", { hasSuspense });
      await shows(waiting);
      await page.evaluate(() => {
        stop();
        history.replaceState(null, "", "/");
        start();
      });
      await shows("shell Home link");
      await navigate("/widget");
      await shows("shell textopen");
    });

    test.each([
      ["in a loader", "/loaded"],
      ["through its suspense hook", "/suspended"],
    ])("TanStack Query %s fetches once, and its failure gives the error view", async (_, path) => {
      const { page, shows, navigate } = await open(`${path}/1`, { hasSuspense });
      await shows("data 1");
      await navigate(`${path}/2`);
      await shows("data 2");
      await page.goBack();
      await shows("data 1");
      expect(await page.evaluate(() => fetches)).toBe(2);
      await navigate(`${path}/bad`);
      await shows("Failed: no data");
    });
  });

  test("a Suspense in a layout is nearer than renderPending", async () => {
    const { page, shows } = await open("/bounded");
    await shows("inner");
    await page.evaluate(() => arrive());
    await shows("Lazy");
  });

  test("a clean-up that throws as its page leaves a layout is logged", async () => {
    const { shows, navigate, errors } = await open("/messy");
    await shows("shell Messy");
    await pause(100);
    expect(await navigate("/")).toBe(true);
    await expect.poll(() => errors[0]).toContain("SyntaxError");
    await shows("shell Home link");
  });
});
