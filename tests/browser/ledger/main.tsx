// What the user does, and what must hold after each step.
import { render } from "preact";
import { refresh } from "preact-signpost";
import { app, list, record, router } from "./app.tsx";
import { log } from "./log.ts";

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
const signedOut = new Set();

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
    const isSaved = log.requests.some((sent) => sent.status === 200 && sent.text?.includes(text));
    if (!isSaved && !log.mayLeave) log.faults.push(`${text} went, and no blocker was asked.`);
  }
  if (!router.pending.peek() && !moves) log.mayLeave = false;
  // Blockers are asked as a navigation starts, and this one found none.
  else if (!find("textarea")) log.mayLeave = true;
}

function checkViewers() {
  const expired = find("[data-expired]")?.dataset.expired;
  if (expired) signedOut.add(expired);
  for (const { dataset } of document.querySelectorAll("[data-viewer]")) {
    if (signedOut.has(dataset.viewer)) log.faults.push(`${dataset.viewer} is shown again.`);
  }
  if (find("output b")) log.faults.push("A server's message is shown as HTML.");
}

router.onNavigated(() => {
  log.isSignedOut = false;
});

new MutationObserver(checkViewers).observe(document.body, {
  subtree: true,
  childList: true,
  attributes: true,
});

/** Resolves how many requests are unanswered, once the page has nothing more to do. */
async function settle() {
  await nextTask();
  while (moves) {
    await new Promise((resolve) => addEventListener("popstate", resolve, { once: true }));
    await nextTask();
  }
  checkTypedText();
  const [shown, pending] = [router.location, router.pending].map((at) => at.peek()?.pathname);
  const note = `${find("textarea")?.value ?? "none"}${find("#stay") ? " (held)" : ""}`;
  const state = `  at ${shown}${pending ? `, going to ${pending}` : ""}, note: ${note}`;
  if (log.story.findLast((line) => line.startsWith("  at ")) !== state) log.story.push(state);
  return log.requests.filter(({ status }) => !status).length;
}

window.step = async (name) => {
  log.story.push(name);
  // A user who wants to write first gets back to a record.
  if (find("h1") || !/type|send|close|autosave|tag/.test(name)) await STEPS[name]?.();
  else (find("#signIn, #retry") ?? find("[data-to=a]"))?.click();
  return settle();
};

window.receive = async (number) => {
  const request = log.requests.find((request) => request.number === number);
  while (!request.status) await new Promise((resolve) => Object.assign(log, { onAnswer: resolve }));
  return settle();
};

window.report = () => ({
  requests: log.requests,
  calls: log.calls,
  faults: log.faults,
  story: log.story,
  signedOut: signedOut.size,
  pending: log.pendingActions() + Number(!!router.pending.peek()),
  isHeld: !!find("#stay"),
  record: find("h1")?.textContent,
  shown: Array.from(document.querySelectorAll("[data-texts]"), (data) => data.textContent),
});

render(app, document.getElementById("app"));
