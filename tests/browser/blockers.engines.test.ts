import { describe, expect, test } from "vitest";
import { pause, useFixture } from "../support/fixture.ts";

const open = useFixture();
const makeDirty = (tab) =>
  tab.run(() => {
    isDirty.value = true;
  });

describe.each([
  ["browser history", "", true],
  ["hash history", "/hash#", true],
  ["no Navigation API", "", false],
])("with %s", (_, prefix, hasNavigationApi) => {
  const onForm = { heading: "Form", address: `${prefix}/form` };
  const prepare = (tab) =>
    hasNavigationApi ||
    tab.run(() => void Object.defineProperty(window, "navigation", { value: undefined }));

  /** The entries are /a, /b, /form and /bare, and the tab is on the form. */
  async function openForm() {
    const tab = await open(`${prefix}/a`);
    await prepare(tab);
    // A click, so that the browser does not skip these entries as made without the user.
    await tab.click("h1");
    for (const to of ["/b", "/form", "/bare", -1]) await tab.navigate(to);
    await makeDirty(tab);
    return tab;
  }

  async function answer(tab, to, button) {
    await tab.shows({ ...onForm, held: to });
    await tab.click(button);
  }

  test.each([
    ["a link", (tab) => tab.click("#to-a"), "/a"],
    ["Back", (tab) => tab.go(-1), "/b"],
    ["Forward", (tab) => tab.go(1), "/bare"],
    ["go(-2)", (tab) => tab.go(-2), "/a"],
  ])("%s is held: cancel stays with the history intact, and proceed goes", async (_, leave, to) => {
    const tab = await openForm();
    const length = await tab.run(() => history.length);
    await leave(tab);
    await answer(tab, to, "#cancel");
    await tab.shows({ ...onForm, held: false });
    await leave(tab);
    await answer(tab, to, "#proceed");
    await tab.shows({ address: prefix + to });
    expect(await tab.run(() => [history.length, getRouter().location.value.pathname])).toEqual([
      length,
      to,
    ]);
  });

  test("after a reload, Back and cancel stays", async () => {
    const tab = await openForm();
    await tab.run(() => {
      isDirty.value = false;
    });
    await tab.reload();
    await prepare(tab);
    await makeDirty(tab);
    await tab.go(-1);
    await answer(tab, "/b", "#cancel");
    await tab.shows({ ...onForm, held: false });
  });

  test("Back twice quickly comes back to the page", async () => {
    const tab = await openForm();
    await tab.run(() => {
      addEventListener("popstate", () => history.back(), { once: true });
      history.back();
    });
    await pause(1200);
    await tab.shows(onForm);
    expect(await tab.navigate(-2, { ignoreBlockers: true })).toBe(true);
    await tab.shows({ heading: "a" });
  });

  test("other scripts' entries leave page and address agreeing", async () => {
    const tab = await open(`${prefix}/a`);
    await prepare(tab);
    await tab.click("h1");
    await tab.run((href) => {
      history.pushState({ other: 1 }, "", href);
      history.pushState("text", "", href);
    }, `${prefix}/b`);
    await tab.navigate("/form");
    await makeDirty(tab);
    await tab.go(-3);
    await pause(1200);
    await tab.shows({ ...onForm, held: expect.any(String) });
    await tab.click("#cancel");
    await tab.shows({ ...onForm, held: false });
  });
});
