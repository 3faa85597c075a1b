import fc from "fast-check";
import { redirect, refresh } from "preact-signpost";
import { expect, test, vi } from "vitest";
import { cleanUp, thrower } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";
import { longRun } from "../../support/properties.ts";
import { socialApp } from "../../support/social-app.tsx";

const MAX = 2;
const PAGES = {
  "/": "feed",
  "/people/1": "profile 1",
  "/people/2": "profile 2",
  "/about": "about",
  "/outside": "outside",
  "/photos/1": "photo 1",
  "/photos/2": "photo 2",
  "/compose": "compose",
};
const nameOf = (url) => PAGES[url].split(" ")[0];
const isModalLevel = (url) => ["photo", "compose"].includes(nameOf(url));
const isKeptLevel = (url) => ["feed", "profile"].includes(nameOf(url));

// The model is a list of entries. A modal's entry has `over`: the page beneath, with its entry's id.
const entryOf = ({ entries, at }) => entries[at];
const baseOf = (state) => entryOf(state).over ?? entryOf(state);
let ids = 0;

function link(state, url, { replace, modal } = {}) {
  const [from, base] = [entryOf(state), baseOf(state)];
  const isPush = !replace && url !== from.url;
  const isOver =
    isModalLevel(url) &&
    modal !== false &&
    base.url !== "/outside" &&
    (from.over || nameOf(base.url) !== nameOf(url));
  const over = from.over ?? { id: from.id, url: from.url, isReplaced: !isPush };
  const entry = { id: isPush ? ++ids : from.id, url, over: isOver ? over : undefined };
  const at = state.at + Number(isPush);
  const entries = isPush ? [...state.entries.slice(0, at), entry] : state.entries.with(at, entry);
  return { entries, at };
}

const go = (state, delta) =>
  state.entries[state.at + delta] ? { ...state, at: state.at + delta } : state;

/** The index of the entry that the modal was opened from, or -1. */
function findOpener(state) {
  const { id, url, isReplaced } = baseOf(state);
  return state.entries.findIndex((entry) => !isReplaced && entry.id === id && entry.url === url);
}

function close(state) {
  const at = findOpener(state);
  return at < 0
    ? link(state, baseOf(state).url, { replace: true, modal: false })
    : { ...state, at };
}

/** The names of the pages that go on the way from one state to the next. */
function leaving(state, next) {
  const [from, to] = [entryOf(state), entryOf(next)];
  return [
    baseOf(state).url !== baseOf(next).url && nameOf(baseOf(state).url),
    from.over && (from.url !== to.url || !to.over) && nameOf(from.url),
  ];
}

/** The hidden pages after a move, each with its entry and its DOM node. */
function keep(kept, state, next, node) {
  const [from, to] = [baseOf(state), baseOf(next)];
  const isLeft = from.url !== to.url || kept.some((page) => page.id === to.id);
  const all = isLeft && isKeptLevel(from.url) ? [...kept, { ...from, node }] : kept;
  const exists = ({ id }) => id !== to.id && next.entries.some((entry) => entry.id === id);
  return to.url === "/outside" ? [] : all.filter(exists).slice(-MAX);
}

const url = fc.constantFrom(...Object.keys(PAGES));
const rarely = fc.constantFrom(false, false, false, true);
const step = fc.record({
  move: fc.oneof(
    { weight: 8, arbitrary: fc.record({ visit: url, replace: rarely, asPage: rarely }) },
    { weight: 6, arbitrary: fc.record({ go: fc.constantFrom(-1, -1, -1, 1, 1, -2, 2, -3) }) },
    { weight: 3, arbitrary: fc.constant({ close: true }) },
    { weight: 1, arbitrary: fc.record({ abandon: url }) },
    { weight: 1, arbitrary: fc.constant({ refresh: true }) },
    { weight: 1, arbitrary: fc.record({ signOut: url }) },
  ),
  dirty: fc.option(url.map(nameOf), { freq: 2 }),
  leaves: fc.boolean(),
});

async function check(start, isAsync, steps) {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const app = await socialApp(start, { max: MAX, renderPending: () => "wait" });
  const textOf = (url) => `${app.user} ${PAGES[url]}`;
  const settle = async () => {
    await flush();
    await flush();
  };
  const baseNode = () =>
    [...app.root.querySelectorAll("[data-name]:not([data-name=shell])")].find(
      (node) => !node.closest('dialog, [style*="none"]'),
    );
  if (isAsync) for (const url of Object.keys(PAGES)) app.guards[nameOf(url)] = async () => {};
  app.refresh = [];
  let state = { entries: [{ id: ++ids, url: start }], at: 0 };
  let kept = [];
  /** Once a modal has outlived its opener's entry, the page beneath may be kept or not. */
  let isExact = true;

  for (const { move, dirty, leaves } of steps) {
    const [from, node] = [entryOf(state), baseNode()];
    const part = app.parts[nameOf(from.url)];
    let next = state;
    app.dirty.value = move.signOut || move.abandon ? [] : [dirty];
    if (move.visit) {
      const options = { replace: move.replace, modal: move.asPage ? false : undefined };
      next = link(state, move.visit, options);
      app.router.navigate(move.visit, options);
    } else if (move.go) {
      next = go(state, move.go);
      app.router.navigate(move.go);
    } else if (move.close && from.over) {
      next = close(state);
      app.root.querySelector("dialog").dispatchEvent(new Event("cancel", { cancelable: true }));
    } else if (move.refresh) refresh();
    else if (move.signOut) {
      next = link(state, move.signOut, { modal: false });
      app.user += "'s successor";
      part.save.submit(thrower(redirect(move.signOut, { signedOut: true })));
    } else if (move.abandon && ![from.url, baseOf(state).url, "/outside"].includes(move.abandon)) {
      const name = nameOf(move.abandon);
      const guard = app.guards[name];
      app.guards[name] = () => deferred().promise;
      app.router.navigate(move.abandon);
      await vi.advanceTimersByTimeAsync(300);
      app.guards[name] = guard;
      app.router.navigate(from.url);
      next = link(state, from.url);
      // A pending view in place of their layout unmounts the hidden pages.
      isExact &&= from.url !== "/outside";
    }
    await settle();

    const isAsked = app.dirty.peek().some((name) => leaving(state, next).includes(name));
    expect(!!app.held).toBe(isAsked);
    while (app.held) {
      const { held } = app;
      expect(app.address()).toBe(from.url);
      app.held = undefined;
      held[leaves ? "proceed" : "cancel"]();
      await settle();
    }
    if (isAsked && !leaves) next = state;

    const { url, over } = entryOf(next);
    const returning = kept.find(({ id }) => id === baseOf(next).id);
    kept = move.signOut ? [] : keep(kept, state, next, node);
    state = next;
    isExact &&= findOpener(state) >= 0;
    expect([app.address(), app.shown()]).toEqual([
      url,
      over ? `${textOf(over.url)} + [${textOf(url)}]` : textOf(url),
    ]);
    expect(app.root.querySelectorAll("dialog[open]").length).toBe(over ? 1 : 0);
    expect(app.hidden().length).toBeLessThanOrEqual(MAX);
    expect(app.hidden().filter((text) => !text.startsWith(`${app.user} `))).toEqual([]);
    if (isExact) expect(app.hidden()).toEqual(kept.map(({ url }) => textOf(url)).sort());
    if (isExact && returning) expect(baseNode() === returning.node).toBe(true);
  }
}

test("after any steps, the address and the pages that are mounted agree with a model", async () => {
  await fc.assert(
    fc
      .asyncProperty(url, fc.boolean(), fc.array(step, { maxLength: 30, size: "max" }), check)
      .afterEach(cleanUp),
    longRun({ seed: 30, numRuns: 150 }),
  );
});
