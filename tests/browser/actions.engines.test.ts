import { describe, expect, onTestFinished, test } from "vitest";
import { pause, useFixture } from "../support/fixture.ts";

/** `/outside` is another document, which answers after `delay`. `/nothing` leaves the page where it is. */
function serveOutside(request, response, next) {
  const { pathname, searchParams } = new URL(request.url, "http://localhost");
  const answer = () => response.setHeader("Content-Type", "text/html").end("<h1>Outside</h1>");
  if (pathname === "/outside") setTimeout(answer, Number(searchParams.get("delay")));
  else if (pathname === "/nothing") response.writeHead(204).end();
  else next();
}

const openFixture = useFixture("actions", [
  {
    name: "outside",
    configurePreviewServer: (server) => void server.middlewares.use(serveOutside),
  },
]);

async function open(path, selector) {
  const tab = await openFixture(path);
  const poll = (read, argument) =>
    expect.poll(() => tab.run(read, argument), { timeout: 15_000, interval: 25 });
  await poll((selector) => !!document.querySelector(selector), selector).toBe(true);
  return { ...tab, poll };
}

describe("in a dialog", () => {
  const state = () => {
    const { open, returnValue } = document.querySelector("dialog");
    return { open, returnValue, runs: runs.map(({ values }) => values.intent) };
  };

  test.each([
    ["a button", "#cancel", ""],
    ["an input in capitals", "#capitals", ""],
    ["a button outside the form", "#outside", ""],
    ["a button of a form whose method is dialog", "#cancel", "?method=dialog"],
  ])("formmethod=dialog on %s closes it, and nothing runs", async (_, button, query) => {
    const tab = await open(`/dialog${query}`, "dialog[open]");
    await tab.click(button);
    await tab.poll(state).toEqual({ open: false, returnValue: "cancel", runs: [] });
  });

  test.each(["post", "dialog"])(
    "a form whose method is %s runs, and it stays open",
    async (method) => {
      const tab = await open(`/dialog?method=${method}`, "dialog[open]");
      await tab.click("#delete");
      await tab.poll(state).toEqual({ open: true, returnValue: "", runs: ["delete"] });
    },
  );

  test("Cancel closes it while the action is pending", async () => {
    const tab = await open("/dialog", "dialog[open]");
    await tab.click("#delete");
    await tab.click("#cancel");
    await tab.poll(state).toEqual({ open: false, returnValue: "cancel", runs: ["delete"] });
  });
});

describe("an external redirect", () => {
  const checkout = (to) => open(`/checkout?to=${encodeURIComponent(to)}`, "button");
  const state = () => ({
    orders: sessionStorage.orders,
    answers: sessionStorage.answers,
    isPending: document.querySelector("form")?.getAttribute("aria-busy"),
  });

  /** Goes back. Chromium must take the page from its back/forward cache, and the others may. */
  async function comeBack(tab, heading) {
    await tab.shows({ heading: "Outside" });
    await tab.run(() => void setTimeout(() => history.back()));
    await tab.shows({ heading });
    const isRestored = await tab.run(() => isRestored);
    if (tab.page) expect(isRestored).toBe(true);
    return isRestored;
  }

  test("to a slow page makes one order, whatever is clicked meanwhile", async () => {
    const tab = await checkout("/outside?delay=1500");
    // From inside the page, because a driver waits for the next document before its next command.
    await tab.run(() => {
      const button = document.querySelector("button");
      for (const delay of [0, 50, 600]) setTimeout(() => button.click(), delay);
    });
    await tab.shows({ heading: "Outside" });
    expect(await tab.run(state)).toEqual({ orders: "1", answers: "true false false" });
  });

  test("is pending until the page is restored, which then has new data and can send again", async () => {
    const tab = await checkout("/outside");
    await tab.click("button");
    await comeBack(tab, "1 orders");
    expect(await tab.run(state)).toEqual({ orders: "1", answers: "true", isPending: "false" });
    await tab.click("button");
    await comeBack(tab, "2 orders");
  });

  test("that leaves the page where it is stops being pending after 10 s", async () => {
    const tab = await checkout("/nothing");
    await tab.run(() => void setTimeout(() => document.querySelector("button").click()));
    await pause(2000);
    expect(await tab.run(state)).toEqual({ orders: "1", answers: "true", isPending: "true" });
    await tab.poll(state).toMatchObject({ isPending: "false" });
  });

  test.each(["reload", "refresh", "signedOut"])(
    "that signs out (%s) shows nothing private in any frame after Back",
    async (how) => {
      const tab = await open(`/account?how=${how}`, "dialog[open]");
      await tab.click("button");
      if (await comeBack(tab, "Sign in"))
        await tab.poll(() => seenOnReturn).toEqual(["", "Sign in"]);
      await tab.shows({ address: "/sign-in" });
    },
  );
});

describe("Back to an earlier document of the app", () => {
  async function returnAfter(action) {
    const tab = await open("/account?how=inApp", "dialog[open]");
    await tab.run(() => void setTimeout(() => location.assign("/account?how=inApp&second")));
    await tab
      .poll(() => location.search + !!document.querySelector("dialog"))
      .toMatch(/secondtrue/);
    onTestFinished(() => tab.run(() => localStorage.clear()));
    await action(tab);
    await tab.run(() => void setTimeout(() => history.back()));
    return tab;
  }

  test("shows nothing of a user whom a later one has signed out", async () => {
    const tab = await returnAfter(async (tab) => {
      await tab.click("button");
      await tab.shows({ heading: "Sign in" });
      await tab.run(() => (window.isLater = true));
    });
    const state = () => [window.isLater ?? false, document.querySelector("h1")?.textContent];
    await expect
      .poll(() => tab.run(state).catch(() => {}), { timeout: 15_000 })
      .toEqual([false, "Sign in"]);
  });

  test("restores it as it was, if nobody has signed out", async () => {
    const tab = await returnAfter(() => {});
    await tab.shows({ address: "/account?how=inApp", heading: "Private" });
    await pause(500);
    if (tab.page) expect(await tab.run(() => isRestored)).toBe(true);
  });
});

test("a button that gets another address is left to the browser", async () => {
  const tab = await open("/exporting", "form");
  await tab.click("#export");
  await tab.poll(() => location.pathname + location.search).toBe("/outside?year=2026");
});

describe("reset", () => {
  const FIRST = {
    text: "one",
    area: "one",
    box: true,
    radio: "b",
    one: "b",
    many: "b",
    file: "one",
    stars: "1",
    outside: "one",
  };
  const SECOND = {
    text: "two",
    area: "two",
    box: false,
    radio: "c",
    one: "c",
    many: "c",
    file: "two",
    stars: "2",
    outside: "two",
  };
  const DEFAULTS = {
    text: "default",
    area: "",
    radio: "a",
    one: "a",
    file: "",
    stars: "0",
    outside: "",
  };

  function fill(values) {
    for (const [name, value] of Object.entries(values)) {
      const control = document.getElementsByName(name)[name === "radio" ? "abc".indexOf(value) : 0];
      if (name === "box") control.checked = value;
      else if (name === "radio") control.checked = true;
      else if (name === "stars") control.rate(value);
      else if (name === "file") {
        const transfer = new DataTransfer();
        transfer.items.add(new File([], value));
        control.files = transfer.files;
      } else control.value = value;
    }
  }

  const held = () =>
    Object.fromEntries(
      [...new FormData(document.forms[0])].map(([name, value]) => [name, value.name ?? value]),
    );

  async function succeed(tab) {
    await tab.run(() => runs.at(-1).resolve());
    await tab.poll(() => pending.value).toBe(false);
  }

  test("resets every kind of control, except one that was changed since", async () => {
    const tab = await open("/reset", "form");
    for (const [name, value] of Object.entries(SECOND)) {
      const isBox = name === "box";
      await tab.run(fill, { ...FIRST, box: !isBox });
      await tab.click("#send");
      await tab.run(fill, { [name]: isBox || value });
      await succeed(tab);
      expect(await tab.run(held)).toEqual({ ...DEFAULTS, [name]: isBox ? "on" : value });
    }
  });

  test("resets them all if none was changed", async () => {
    const tab = await open("/reset", "form");
    await tab.run(fill, FIRST);
    await tab.click("#send");
    await succeed(tab);
    expect(await tab.run(held)).toEqual(DEFAULTS);
  });

  test.each([
    ["with the whole form", ""],
    ["beside a control that is kept", "newer"],
  ])("gives a select the option that its JSX marks, %s", async (_, text) => {
    const tab = await open("/marked", "form");
    await tab.run(fill, { selected: "c", value: "c", signal: "c", many: "c", unmarked: "c" });
    await tab.run(() => {
      size.value = "c";
    });
    await tab.click("#send");
    await tab.run(fill, { text });
    await succeed(tab);
    const marks = { selected: "b", value: "b", signal: "c", many: "b" };
    expect(await tab.run(held)).toEqual({ ...marks, unmarked: "a", text });
  });

  test("leaves a select alone if the reset event is cancelled", async () => {
    const tab = await open("/marked", "form");
    await tab.run(() => addEventListener("reset", (event) => event.preventDefault()));
    await tab.run(fill, { selected: "c" });
    await tab.click("#send");
    await succeed(tab);
    expect(await tab.run(held)).toMatchObject({ selected: "c" });
  });

  test("leaves the caret where the user is typing", async () => {
    const tab = await open("/reset", "form");
    await tab.click("#send");
    await tab.click("textarea");
    await tab.type("ac");
    await tab.run(() => document.activeElement.setSelectionRange(1, 1));
    await succeed(tab);
    await tab.type("b");
    expect(await tab.run(held)).toMatchObject({ area: "abc" });
  });
});
