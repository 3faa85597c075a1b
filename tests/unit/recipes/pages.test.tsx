import { navigate } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { captureErrors, open, page } from "../../support/app.tsx";
import { click, find, stubApi, textsOf, type, useRecipes, wait } from "../../support/recipes.ts";

const recipe = useRecipes("recipes/pages", "guide/signing-in");
const hrefs = () => [...document.querySelectorAll("a")].map((link) => link.getAttribute("href"));

test("pagination keeps the path param and the rest of the query", async () => {
  stubApi({ tasks: (project, { page }) => ({ titles: [project, page], pages: 3 }) });
  open(await recipe("pagination"), "/projects/red/tasks?q=a");
  await wait();
  expect(hrefs()).toEqual(["/projects/red/tasks?q=a&page=2"]);
  for (const page of [2, 3]) {
    await click("Next");
    await wait();
    expect(textsOf("p")).toEqual([`red, ${page}`]);
  }
  expect(textsOf("a")).toEqual(["Previous"]);
});

test("load more adds each batch once, and Back finds them all with no request", async () => {
  const next = { a: "b", b: "c" };
  const api = stubApi({
    timeline: (_, cursor = "a") => ({ events: [cursor], next: next[cursor] }),
  });
  open({ ...(await recipe("load-more")), other: page("/other") }, "/timeline");
  await wait();
  await click("Load more");
  await click("Load more");
  await wait();
  expect(textsOf("p")).toEqual(["a", "b"]);

  api.timeline.mockRejectedValueOnce(new Error("down"));
  await click("Load more");
  await click("Try again");
  await wait();
  await navigate("/other");
  await navigate(-1);
  expect([textsOf("p, button"), api.timeline.mock.calls.length]).toEqual([["a", "b", "c"], 4]);
});

test("load more adds to the list of its own filter, though another has the same cursor", async () => {
  stubApi({
    timeline: (tag, cursor = "1") => ({ events: [tag + cursor], next: `${+cursor + 1}` }),
  });
  open(await recipe("load-more"), "/timeline?tag=tea");
  await wait();
  navigate("/timeline?tag=pot");
  await wait();
  await click("Load more");
  await wait();
  expect(textsOf("p")).toEqual(["pot1", "pot2"]);
  await navigate(-1);
  expect(textsOf("p")).toEqual(["tea1"]);
});

test("polling outlives a failure, rests while hidden and ends with the job", async () => {
  captureErrors();
  let percent = 10;
  const api = stubApi({ job: () => ({ percent }) });
  const { text } = open(await recipe("polling"), "/jobs/1");
  await wait();
  percent = 50;
  api.job.mockRejectedValueOnce(new Error("down"));
  await wait(2000);
  expect([text(), api.job.mock.calls.length]).toEqual(["10%", 2]);
  await wait(2000);
  expect(text()).toBe("50%");

  const hidden = vi.spyOn(document, "hidden", "get").mockReturnValue(true);
  percent = 100;
  await wait(10_000);
  expect(text()).toBe("50%");
  hidden.mockRestore();
  await wait(10_000);
  expect([text(), api.job.mock.calls.length]).toEqual(["100%", 4]);
});

test("the language switch keeps the page, and other links keep the language", async () => {
  const { address } = open(await recipe("languages"), "/guides/gear?q=1#top");
  await click("Deutsch");
  expect([address(), document.documentElement.lang]).toEqual(["/de/guides/gear?q=1#top", "de"]);
  expect(hrefs()).toEqual(["/guides/gear?q=1#top", "/de/guides/gear?q=1#top", "/de/guides/maps"]);
  expect(textsOf("[aria-current]")).toEqual(["Deutsch"]);
});

describe("an app with accounts", () => {
  async function openAs(role, href) {
    let user = role && { role };
    const api = stubApi({
      me: () => user,
      signIn: () => (user = { role: "member" }),
      signOut: () => (user = undefined),
    });
    const [{ members, root, signIn }, { admin }] = [await recipe("session"), await recipe("admin")];
    const loader = vi.fn();
    const routes = {
      signIn,
      home: page("/", { parent: root }),
      inbox: page("/inbox", { parent: members }),
      users: page("/users", { parent: admin, loader }),
    };
    const app = open(routes, href);
    await wait();
    return { ...app, api, loader };
  }

  test("signs a visitor in, sends them on, and signs them out", async () => {
    const { address, api, text } = await openAs(undefined, "/inbox?tab=2");
    expect(address()).toBe("/sign-in?next=%2Finbox%3Ftab%3D2");
    expect(find("form").method).toBe("post");
    await type("[name=email]", "ann@example.test");
    await type("[name=password]", "secret");
    await click("Sign in");
    await wait();
    expect(api.signIn.mock.calls).toEqual([["ann@example.test", "secret"]]);
    expect([address(), text()]).toEqual(["/inbox?tab=2", "Sign out/inbox"]);
    await click("Sign out");
    await wait();
    expect(text()).toBe("Sign in");
  });

  test.each(["", "?next=//other.example"])("sends a user at /sign-in%s home", async (query) => {
    const { address } = await openAs("member", `/sign-in${query}`);
    expect(address()).toBe("/");
  });

  test.each([
    ["admin", "Sign out/users", 1],
    ["member", "Sign outThis page is for administrators", 0],
  ])("guards a page against the role %s with one request", async (role, shown, loads) => {
    const { text, api, loader } = await openAs(role, "/admin/users");
    expect([text(), api.me.mock.calls.length, loader.mock.calls.length]).toEqual([shown, 1, loads]);
  });
});
