// Plays a sequence in one or two tabs. Each step waits until both are quiet, so that a sequence
// always plays the same.
import { createServer } from "./server.ts";
import { unexplainedWaits } from "./waits.ts";

const windows = [];

/** Loads the app anew in a tab, which is opened the first time. */
function load(name, url) {
  return new Promise((resolve) => {
    window.onTabReady = resolve;
    if (windows[name]) windows[name].location.assign(url);
    else windows[name] = open(url);
  });
}

export async function play({ settings, steps }, index) {
  const server = createServer();
  /** What the tabs share. `now` is in ms of their clocks, and `signOuts` counts their broadcasts. */
  const world = {
    server,
    clock: 0,
    now: 0,
    signOuts: 0,
    requests: [],
    calls: [],
    faults: [],
    story: [],
  };
  const tabs = [];

  async function settle() {
    for (let before; before !== world.signOuts; ) {
      before = world.signOuts;
      for (const tab of tabs) await tab.settle();
      for (const tab of tabs) if (await tab.hear()) before = undefined;
    }
    for (const { text } of unexplainedWaits(world))
      world.faults.push(`${text} waits for no reason.`);
  }

  async function answerAll() {
    while (server.held.length) {
      server.answer(server.held.length - 1, "accept");
      await settle();
    }
  }

  async function act(name, tab) {
    world.story.push(`${name} in tab ${tab.name}`);
    if (name === "expire") server.expired.add(server.cookie);
    else if (name === "wait") {
      world.now += 10_000;
      for (const each of tabs) each.runTimers();
    } else await tab.step(name);
    await settle();
    if (name === "signIn") await answerAll();
  }

  window.world = world;
  for (let name = 0; name < settings.tabs; name++) {
    // With the address that the tab has already, it would keep the last sequence's entries as its own.
    const query = new URLSearchParams({ settings: JSON.stringify(settings), index, name });
    tabs.push(await load(name, `/records/a?${query}`));
  }
  await settle();
  await answerAll();

  for (const step of steps) {
    if (step.user) await act(step.user, tabs[step.tab % tabs.length]);
    else {
      server.answer(step.request, step.outcome, step.when);
      await settle();
    }
  }

  const hung = server.hung.length;
  // First with the hung requests still out, for the waits that have a timeout.
  for (const round of ["hung", "released"]) {
    await answerAll();
    if (round === "hung") await act("wait", tabs[0]);
    else server.held.push(...server.hung.splice(0));
    for (;;) {
      await answerAll();
      const asking = tabs.find((tab) => tab.isHeld());
      if (!asking) break;
      await act("stay", asking);
    }
  }

  const { requests, calls, faults, story, signOuts } = world;
  const pages = tabs.map((tab) => tab.finish());
  return JSON.stringify({
    requests,
    calls,
    faults,
    story,
    signOuts,
    hung,
    pages,
    ledger: server.ledger,
  });
}
