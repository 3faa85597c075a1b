// What the user does in one tab, and what must hold after each step.
import { render } from "preact";
import { refresh } from "preact-signpost";
import { app, list, record, router } from "./app.tsx";
import { log, tab, world } from "./log.ts";

const find = (selector) => document.querySelector(selector);
const click = (selector) => find(selector)?.click();
const { port1, port2 } = new MessageChannel();
const nextTask = () =>
  new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(0);
  });

/** The texts that were typed into the note and are still there. */
const typed = new Set();
const { signedOut } = world.server;
/** The signed-out users whose data has left this tab's screen. */
const gone = new Set();
let wasHeld = false;

addEventListener("error", ({ message }) => log.fault(message));
addEventListener("unhandledrejection", ({ reason }) => log.fault(String(reason)));

// Timers of a second or more run by the driver's clock.
const timers = new Map();
const { setTimeout: setRealTimeout, clearTimeout: clearRealTimeout } = window;
// After Back, a refresh waits 100 ms at most for a paint. The driver's steps are quicker than frames.
const afterPaint = [];
window.setTimeout = (callback, delay, ...rest) => {
  if (delay === 100) return void afterPaint.push(callback);
  if (!(delay >= 1000)) return setRealTimeout(callback, delay, ...rest);
  const id = {};
  timers.set(id, { due: world.now + delay, run: () => callback(...rest) });
  return id;
};
window.clearTimeout = (id) => void (timers.delete(id) || clearRealTimeout(id));

// This channel is newer than the router's, so it gets each message second.
const channel = new BroadcastChannel("preact-signpost:signed-out:1");
let knownSignOuts = 0;
channel.onmessage = () => {
  // It also gets those of its own tab's router.
  knownSignOuts++;
  log.note("hears of a sign-out");
};
const { postMessage } = BroadcastChannel.prototype;
BroadcastChannel.prototype.postMessage = function (message) {
  world.signOuts++;
  postMessage.call(this, message);
};

let moves = 0;
const go = history.go.bind(history);
history.go = (delta) => {
  if (!navigation.entries()[navigation.currentEntry.index + delta]?.sameDocument) return;
  moves++;
  go(delta);
};
addEventListener("popstate", () => {
  moves--;
});

async function doubleClick(selector) {
  click(selector);
  await nextTask();
  click(selector);
}

const WRITING = /type|send|close|autosave|tag|Card|Row/;
const STEPS = {
  type() {
    const box = find("textarea");
    if (!box) return;
    const text = log.newText();
    box.value += text;
    typed.add(text);
  },
  send: () => click("#note"),
  sendTwice: () => doubleClick("#note"),
  close() {
    if (find("input")) find("input").value = log.newText();
    return doubleClick("#close");
  },
  autosave: () => click("#autosave"),
  tag: () => click("#tag"),
  editCard: () => click("#editCard"),
  stampCard: () => click("#stampCard"),
  nextCard: () => click("#nextCard"),
  removeRow: () => click("#removeRow"),
  signIn: () => click("#signIn"),
  toA: () => click("[data-to=a]"),
  toB: () => click("[data-to=b]"),
  toShelf: () => click("[data-to=shelf]"),
  toList: () => click("[data-to=list]"),
  back: () => history.go(-1),
  forward: () => history.go(1),
  stay: () => click("#stay"),
  leave: () => click("#leave"),
  refresh: () => void refresh(list, record),
  refreshAll: () => void refresh(),
  signOut: () => click("#signOut"),
};

function checkTypedText() {
  for (const text of typed) {
    if (find("textarea")?.value.includes(text)) continue;
    typed.delete(text);
    const isSaved = world.requests.some((sent) => sent.status === 200 && sent.text?.includes(text));
    if (!isSaved && !log.mayLeave) log.fault(`${text} went, and no blocker was asked.`);
  }
  if (!router.pending.peek() && !moves) log.mayLeave = false;
  // Blockers are asked as a navigation starts, and this one found none.
  else if (!find("textarea")) log.mayLeave = true;
}

function checkViewers() {
  const expired = find("[data-expired]")?.dataset.expired;
  if (expired) signedOut.add(expired);
  const viewers = Array.from(
    document.querySelectorAll("[data-viewer]"),
    ({ dataset }) => dataset.viewer,
  );
  for (const user of signedOut) {
    if (!viewers.includes(user)) gone.add(user);
    else if (gone.has(user) || user === expired) log.fault(`${user} is shown again.`);
  }
  for (const output of document.querySelectorAll("output")) log.told.add(output.textContent);
  wasHeld ||= !!find("#stay");
  if (find("output b")) log.fault("A server's message is shown as HTML.");
}

router.onNavigated(() => {
  log.isSignedOut = false;
  log.signOutsAtCommit = world.signOuts;
  // Only the page that was shown at a sign-out may keep that user's data.
  for (const { loaderData } of router.matches.peek()) {
    if (signedOut.has(loaderData?.viewer)) log.fault(`A new page has ${loaderData.viewer}'s data.`);
  }
});

const observer = new MutationObserver(checkViewers);
observer.observe(document.body, {
  characterData: true,
  subtree: true,
  childList: true,
  attributes: true,
});

let lastState;

/** Resolves once the page has nothing more to do. */
async function settle() {
  await nextTask();
  while (moves) {
    await new Promise((resolve) => addEventListener("popstate", resolve, { once: true }));
    await nextTask();
  }
  while (afterPaint.length) {
    afterPaint.shift()();
    await nextTask();
  }
  checkTypedText();
  checkViewers();
  const [shown, pending] = [router.location, router.pending].map((at) => at.peek()?.pathname);
  const note = `${find("textarea")?.value ?? "none"}${find("#stay") ? " (held)" : ""}`;
  const state = `is at ${shown}${pending ? `, going to ${pending}` : ""}, note: ${note}`;
  if (state !== lastState) log.note(state);
  lastState = state;
}

render(app, document.getElementById("app"));

export const tabControls = {
  name: tab,
  settle,
  async step(name) {
    // A user who wants to write first gets back to a record.
    if (find("h1") || !WRITING.test(name)) await STEPS[name]();
    else (find("#signIn, #retry") ?? find("[data-to=a]"))?.click();
  },
  /** Waits for the sign-outs of the other tab that are on their way. Resolves whether there were any. */
  async hear() {
    const isBehind = () => knownSignOuts < world.signOuts;
    if (!isBehind()) return false;
    while (isBehind())
      await new Promise((resolve) => channel.addEventListener("message", resolve, { once: true }));
    return true;
  },
  runTimers() {
    for (const [id, { due, run }] of timers) {
      if (due <= world.now && timers.delete(id)) run();
    }
  },
  isHeld: () => !!find("#stay"),
  finish() {
    const viewer = find("p[data-viewer]")?.dataset.viewer;
    if (signedOut.has(viewer) && !wasHeld) log.fault(`${viewer} is still shown.`);
    const page = {
      tab,
      told: [...log.told],
      pending: log.pendingActions() + Number(!!router.pending.peek()),
      record: find("h1")?.textContent,
      shown: Array.from(document.querySelectorAll("[data-texts]"), (data) => data.textContent),
    };
    // The next sequence may not use this tab, which must then take no part in it.
    observer.disconnect();
    render(null, document.getElementById("app"));
    router.dispose();
    channel.close();
    return page;
  },
};
