import { expect, test } from "vitest";
import { usePagesFixture } from "../support/pages-fixture.tsx";

const open = usePagesFixture();

test("a click on a Link to the address shown goes to the top, and loads nothing", async () => {
  const tab = await open("/about");
  await tab.scroll(900);
  await tab.visit("/about");
  await tab.sees({ y: 900 });
  await tab.click("#to-about");
  await tab.sees({ y: 0, loads: [] });

  for (const path of ["/tabs", "/pages"]) {
    await tab.visit(path);
    await tab.scroll(900);
    await tab.click("#stays");
    await tab.run(() => new Promise(requestAnimationFrame));
    await tab.sees({ address: path, y: 900 });
  }
});

test("with smooth scrolling, a new page appears at its hash's target", async () => {
  const tab = await open("/tabs");
  await tab.scroll(5000);
  const top = await tab.run(async () => {
    document.documentElement.style.scrollBehavior = "smooth";
    await navigate("/about#part");
    return $("#part").getBoundingClientRect().top;
  });
  expect(Math.abs(top)).toBeLessThan(2);
});

test("a title that is set in an effect is the one announced", async () => {
  const tab = await open("/about");
  await tab.visit("/pages");
  await tab.sees({ announced: "Set in an effect" });
});

test("a query signal with scroll and focus starts its page over", async () => {
  const tab = await open("/pages");
  await tab.click("#more");
  await tab.sees({ address: "/pages?page=2", y: 0, focus: "page 2" });
});

test("the positions of only the last 100 panes are stored", async () => {
  const tab = await open("/records/0");
  const keys = await tab.run(async () => {
    for (let id = 1; id < 130; id++) await navigate(`/records/${id}`, { replace: true });
    return Object.keys(sessionStorage).filter((key) => key.includes("record"));
  });
  expect(keys).toHaveLength(100);
  expect(keys).toContain("preact-signpost:scroll:1:record 128");
});
