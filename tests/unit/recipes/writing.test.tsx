import { navigate } from "preact-signpost";
import { describe, expect, test } from "vitest";
import { open, page } from "../../support/app.tsx";
import {
  click,
  find,
  LATENCY,
  stubApi,
  stubFetch,
  textsOf,
  type,
  useRecipes,
  wait,
} from "../../support/recipes.ts";

const recipe = useRecipes("recipes/forms", "guide/changing-data", "guide/signing-in");
const openPage = (Page) => open({ home: page("/", { renderComponent: () => <Page /> }) });

/** Navigates, and lets the time pass. */
async function go(to) {
  navigate(to);
  await wait();
}

test("a Like shows at once, reaches the cached pages, and is taken back if it fails", async () => {
  const story = (isLiked) => ({ id: "1", isLiked, likes: 3 + Number(isLiked) });
  const api = stubApi({ stories: () => [story(false)], like: (_, on) => story(on) });
  const { text } = open(await recipe("like"), "/feed");
  await wait();
  await go("/feed?tag=a");
  await click("3 likes");
  expect(text()).toBe("4 likes");
  await wait();
  await go(-1);
  expect([text(), api.stories.mock.calls.length]).toEqual(["4 likes", 2]);

  api.like.mockRejectedValueOnce(new Error("down"));
  await click("4 likes");
  await wait();
  expect(text()).toBe("4 likesNot saved.");
});

test("a server's messages stand beside their fields, and its failure apart", async () => {
  let status = 422;
  stubFetch(() => ({
    status,
    ok: status < 300,
    json: () => ({ errors: { email: ["is taken"], base: ["Locked."] } }),
  }));
  openPage((await recipe("field-errors")).Profile);
  const save = async () => {
    await click("Save");
    await wait();
    return textsOf("span, [role=alert]");
  };
  await type("[name=email]", "ann@example.test");
  expect(await save()).toEqual(["is required", "", ""]);
  await type("[name=name]", "Ann");
  expect(await save()).toEqual(["", "is taken", "Locked."]);
  expect(find("[aria-invalid=true]").getAttribute("aria-describedby")).toBe(find("span", "is").id);
  status = 500;
  expect(await save()).toEqual(["", "", "That did not work."]);
  status = 200;
  expect(await save()).toEqual(["", "", ""]);
});

test("rows keep their input and their messages when another is removed", async () => {
  const api = stubApi({ saveInvoice: () => {} });
  openPage((await recipe("rows")).Invoice);
  await click("Add a line");
  await click("Add a line");
  await type('[name="lines[1].name"]', "Rope");
  find("button", "Remove").click();
  await wait(0);
  await click("Save");
  expect(textsOf("output")).toEqual(["", "Name the item."]);
  await type('[name="lines[2].name"]', "Map");
  await type('[name="lines[2].qty"]', "2");
  await click("Save");
  expect(api.saveInvoice).toHaveBeenCalledExactlyOnceWith([
    { name: "Rope", qty: 1 },
    { name: "Map", qty: 2 },
  ]);
});

describe("autosave", () => {
  async function openNote() {
    const stored = { a: "A", b: "B" };
    const api = stubApi({
      note: (id) => ({ text: stored[id] }),
      saveNote: (id, text) => Object.assign(stored, { [id]: text }),
    });
    const app = open(await recipe("autosave"), "/notes/a");
    await wait();
    return { ...app, api, stored };
  }

  test("holds a navigation until the last text is saved, and then lets it go on", async () => {
    const { api, stored, address } = await openNote();
    for (const text of ["A1", "A12", "A123"]) await type("textarea", text);
    expect(textsOf("output")).toEqual(["Saving…"]);
    navigate("/notes/b");
    await wait(1.5 * LATENCY);
    expect([address(), stored.a]).toEqual(["/notes/a", "A1"]);
    await wait();
    expect([stored, find("textarea").value]).toEqual([{ a: "A123", b: "B" }, "B"]);
    expect(api.saveNote).toHaveBeenCalledTimes(2);
  });

  test("does not write an earlier text over what has been typed since", async () => {
    await openNote();
    await type("textarea", "A1");
    await type("textarea", "A12");
    await wait(LATENCY);
    expect(find("textarea").value).toBe("A12");
  });

  test("stays if the user types on while a navigation is held", async () => {
    const { stored, address } = await openNote();
    await type("textarea", "A1");
    navigate("/notes/b");
    await wait(0);
    await type("textarea", "A12");
    await wait();
    expect([address(), stored.a]).toEqual(["/notes/a", "A12"]);
  });

  test("asks before text that failed to save is left", async () => {
    const { api, stored, address } = await openNote();
    api.saveNote.mockRejectedValueOnce(new Error("down"));
    await type("textarea", "A1");
    await go("/notes/b");
    await click("Stay");
    expect([address(), textsOf("output")]).toEqual(["/notes/a", ["Not saved"]]);
    await click("Try again");
    await wait();
    expect([stored.a, textsOf("output")]).toEqual(["A1", ["Saved"]]);
  });
});

test("a deleted note is gone from the cached list, and from the history", async () => {
  let ids = ["a", "b"];
  const api = stubApi({
    notes: () => ids.map((id) => ({ id, text: id })),
    deleteNote: (id) => (ids = ids.filter((other) => other !== id)),
  });
  const { notes, DeleteNote } = await recipe("delete");
  const note = page("/notes/[id]", { renderComponent: ({ id }) => <DeleteNote id={id} /> });
  const { address, text } = open({ notes, note }, "/notes");
  await wait();
  await go("/notes/a");
  await click("Delete…");
  await click("Cancel");
  await wait();
  expect(ids).toEqual(["a", "b"]);
  api.deleteNote.mockRejectedValueOnce(new Error("down"));
  await click("Delete…");
  await click("Delete");
  await wait();
  expect([find("dialog").open, textsOf(":not(dialog) > [role=alert]")]).toEqual([
    false,
    ["The note is still there."],
  ]);
  await click("Delete…");
  await click("Delete");
  await wait();
  expect([address(), text()]).toEqual(["/notes", "b"]);
  await go(-1);
  expect([address(), text()]).toEqual(["/notes", "b"]);
});

describe("an expired sign-in", () => {
  async function openExpired() {
    stubFetch(() => ({ status: 401 }));
    const { Reply, request } = await recipe("expired");
    const routes = {
      post: page("/post", { renderComponent: () => <Reply /> }),
      inbox: page("/inbox", { loader: () => request("/api/inbox") }),
      signIn: page("/sign-in"),
    };
    return open(routes, "/post");
  }

  test("in a loader remembers where the user was going", async () => {
    const { address } = await openExpired();
    await go("/inbox");
    expect(address()).toBe("/sign-in?next=%2Finbox");
  });

  test("in a form lets the user stay with the text, or sign in", async () => {
    const { address } = await openExpired();
    await type("textarea", "Hello");
    for (const [answer, href, kept] of [
      ["Stay", "/post", "Hello"],
      ["Sign in again", "/sign-in?next=%2Fpost", undefined],
    ]) {
      await click("Reply");
      await wait();
      await click(answer);
      await wait();
      expect([address(), find("textarea")?.value]).toEqual([href, kept]);
    }
  });
});
