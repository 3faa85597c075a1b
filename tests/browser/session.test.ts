import { describe, expect, test } from "vitest";
import { pause, useFixture } from "../support/fixture.ts";
import { useRelease } from "../support/releases.ts";

const released = useRelease("86ee8da");
const open = useFixture("session", [
  { name: "released", resolveId: (id) => (id === "released-signpost" ? released : undefined) },
]);

const STORAGE = {
  works: () => {},
  "is full": () => {
    for (let size = 2 ** 23, n = 0; size >= 1; ) {
      try {
        localStorage.setItem(n++, "x".repeat(size));
      } catch {
        size = Math.floor(size / 2);
      }
    }
  },
  "is blocked": () => {
    const get = () => {
      throw new DOMException("Access is denied.", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage"])
      Object.defineProperty(window, name, { get });
  },
};

const stateOf = (page) =>
  page
    .evaluate(() => ({
      id: app.id,
      heading: document.querySelector("h1")?.textContent,
      path: location.pathname,
      isHidden: getComputedStyle(document.body).visibility === "hidden",
      loads: app.loads,
      wasHiddenAtLoad: app.wasHiddenAtLoad.at(-1),
      sent: app.sent,
      held: app.held?.to.pathname,
      text: document.querySelector("input")?.value,
      error: app.save?.error.value?.message,
    }))
    .catch(() => ({}));
const shows = (page, expected) =>
  expect.poll(() => stateOf(page), { timeout: 10_000, interval: 25 }).toMatchObject(expected);

/** Ann's tab, and a function that opens more. */
async function signedIn(storage, path = "/me/1") {
  const { page, origin } = await open(path, {
    async before({ page }) {
      await page.context().addInitScript(STORAGE[storage]);
      await page
        .context()
        .addCookies([{ name: "user", value: "ann", domain: "127.0.0.1", path: "/" }]);
    },
  });
  await shows(page, { heading: "ann" });
  async function another(path, heading = "ann") {
    const tab = await page.context().newPage();
    await tab.goto(origin + path);
    await shows(tab, { heading });
    return tab;
  }
  return { page, another };
}

const signOut = (page) => page.evaluate(() => app.signOut.submit());

describe.each(Object.keys(STORAGE))("with storage that %s", (storage) => {
  test("another tab's sign-out stops the writes that wait, and empties the cache", async () => {
    const { page, another } = await signedIn(storage);
    const first = await another("/me/9");
    await page.evaluate(() => app.router.navigate("/me/2"));
    await page.fill("input", "typed");
    await page.evaluate(() => {
      app.isDirty = true;
      for (const text of ["runs", "waits"]) app.save.submit(text);
    });
    await signOut(first);
    await shows(page, { held: "/sign-in", heading: "ann", text: "typed" });

    await first.evaluate(() => app.signIn("bob"));
    await page.evaluate(() => app.held.cancel() ?? app.answers[0]());
    await shows(page, { sent: ["ann: runs"], error: expect.stringMatching(/not sent/) });
    await page.evaluate(() => app.router.navigate("/me/1", { ignoreBlockers: true }));
    await shows(page, { heading: "bob" });
  });

  /** Loads /me/2 as a new document, changes the user there, and goes Back. Gives the first's id. */
  async function returnAfter(change) {
    const { page } = await signedIn(storage);
    const { id } = await stateOf(page);
    await page.evaluate(() => void setTimeout(() => location.assign("/me/2")));
    await shows(page, { path: "/me/2", heading: "ann" });
    await change(page);
    await page.evaluate(() => void setTimeout(() => history.go(-1 - app.entries)));
    return { page, id };
  }

  const signOutAndIn = (page, then) =>
    page.evaluate(async (then) => {
      await app.signOut.submit();
      app.entries = 1;
      app.signIn("bob");
      if (then === "clear") localStorage.clear();
    }, then);

  test("Back after a sign-out shows the next user's page", async () => {
    const { page, id } = await returnAfter(signOutAndIn);
    await shows(page, { path: "/me/1", heading: "bob", isHidden: false });
    const state = await stateOf(page);
    const isInPlace = storage !== "works";
    expect([state.id === id, state.wasHiddenAtLoad]).toEqual([isInPlace, isInPlace]);
  });

  test("Back after reload() hides the page while it reloads in place", async () => {
    const { page, id } = await returnAfter((page) =>
      page.evaluate(() => {
        app.entries = 0;
        app.signIn("bob");
        return app.router.reload();
      }),
    );
    await shows(page, { id, heading: "bob", wasHiddenAtLoad: true, isHidden: false });
  });

  if (storage !== "works") return;

  test("Back after the store was cleared loads the document again", async () => {
    const { page, id } = await returnAfter((page) => signOutAndIn(page, "clear"));
    await shows(page, { path: "/me/1", heading: "bob", isHidden: false });
    expect((await stateOf(page)).id).not.toBe(id);
  });

  test("Back with no change of user loads nothing", async () => {
    const { page, id } = await returnAfter((page) => page.evaluate(() => (app.entries = 0)));
    await shows(page, { id, heading: "ann", isHidden: false });
    await pause(100);
    await shows(page, { loads: 1 });
  });
});

test("tabs do not set each other off, and another app hears nothing", async () => {
  const { page, another } = await signedIn("works");
  const [second, third] = [await another("/me/2"), await another("/me/3")];
  const other = await another("/other/me/1");
  for (const tab of [second, third]) await tab.evaluate(() => (app.isDirty = true));
  await signOut(page);
  for (const tab of [second, third]) await shows(tab, { held: "/sign-in" });
  await pause(300);
  const states = await Promise.all([second, third, other].map(stateOf));
  expect(states.map(({ loads }) => loads)).toEqual([2, 2, 1]);
});

test("a blocker keeps its page if the loader then fails", async () => {
  const { page, another } = await signedIn("works");
  await page.fill("input", "typed");
  await page.evaluate(() => Object.assign(app, { isDirty: true, failsWith401: true }) && 0);
  await signOut(await another("/me/2"));
  await shows(page, { loads: 2 });
  await pause(100);
  await shows(page, { heading: "ann", text: "typed" });
});

test("reload() is not heard, and a first load's signedOut only empties the cache", async () => {
  const { page, another } = await signedIn("works");
  await page.evaluate(() => app.router.navigate("/me/2"));
  await page.evaluate(() => {
    for (const text of ["runs", "waits"]) app.save.submit(text);
  });
  await (await another("/me/3")).evaluate(() => app.router.reload());
  await page.evaluate(() => app.signIn(""));
  await another("/me/4", "Sign in");
  await pause(200);
  await page.evaluate(() => app.signIn("bob") && app.answers[0]());
  await shows(page, { heading: "ann", loads: 2, sent: [expect.anything(), expect.anything()] });
  await page.evaluate(() => app.router.navigate("/me/1"));
  await shows(page, { heading: "bob" });
});

test.each([
  ["0.3", "?released", ""],
  ["this version", "", "?released"],
])("a document on %s loads again after the other version's sign-out", async (_, first, second) => {
  const { page, another } = await signedIn("works", `/me/1${first}`);
  const signer = await another(`/me/2${second}`);
  await page.evaluate(() => void setTimeout(() => location.assign("/other/sign-in")));
  await shows(page, { path: "/other/sign-in" });
  await signOut(signer);
  await signer.evaluate(() => app.signIn("bob"));
  await pause(100);
  await page.evaluate(() => void setTimeout(() => history.back()));
  await shows(page, { path: "/me/1", heading: "bob", isHidden: false });
});
