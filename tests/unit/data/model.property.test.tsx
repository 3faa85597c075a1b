import fc from "fast-check";
import { refresh, updateData } from "preact-signpost";
import { expect, test, vi } from "vitest";
import { captureErrors, cleanUp } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";
import { LEVELS, modelApp, THROWN } from "../../support/model-app.tsx";
import { longRun } from "../../support/properties.ts";

vi.setConfig({ testTimeout: 600_000 });

const levelSetup = (above, deps) =>
  fc.record({
    isCached: fc.boolean(),
    asks: fc.constantFrom(undefined, ...above),
    asksLate: fc.boolean(),
    loaderDeps: fc.constantFrom(undefined, [], ...deps),
  });
const setups = fc.record({
  root: levelSetup([], []),
  team: levelSetup(["root"], []),
  item: levelSetup(["root", "team"], [["n"]]),
  guardAsks: fc.constantFrom(undefined, "root", "team"),
});

const id = fc.constantFrom("a", "b", "c");
const level = fc.constantFrom(...LEVELS);
const nothing = fc.constant(undefined);

/** What can happen: how often, with what, and how. */
const STEPS = {
  visit: [3, fc.constantFrom("/a", "/b", "/c", "/out"), leave],
  go: [2, fc.constantFrom(-1, 1), leave],
  preload: [2, id, (app, id) => app.levels.item.preload({ id })],
  reload: [1, nothing, reload],
  clear: [1, nothing, clear],
  refresh: [4, fc.subarray(LEVELS), refreshLevels],
  like: [3, level, like],
  type: [2, fc.constantFrom("x", "y"), type],
  write: [1, fc.integer({ min: 1, max: 3 }), write],
  submit: [2, nothing, submit],
  wait: [3, fc.constantFrom(20, 60, 120), () => {}],
  settle: [8, fc.integer({ min: 1, max: 6 }), () => {}],
  rest: [2, nothing, () => {}],
};
const MISHAPS = {
  fail: [4, fc.tuple(level, fc.constantFrom(...Object.keys(THROWN))), fail],
  expire: [1, nothing, ({ world }) => world.action.submit("expired")],
};

function leave(app, to) {
  Object.assign(app, { typed: undefined, isLeaving: true });
  return app.router.navigate(to);
}

function reload({ world, router }) {
  world.era++;
  return router.reload();
}

function clear({ world, setup, cache }) {
  for (const name of LEVELS) if (setup[name].isCached) world[name].cleared = ++world[name].version;
  return cache.clear();
}

async function refreshLevels(app, names) {
  const { world, levels } = app;
  const wanted = (names.length ? names : LEVELS).map((name) => [name, ++world[name].version]);
  const isDone = await refresh(...names.map((name) => levels[name]));
  if (app.hasMishaps) return;
  if (!isDone) world.faults.push("a refresh gave false");
  for (const [name, version] of wanted) {
    if (shownOf(app, name)?.version < version) world.faults.push(`${name} is old after a refresh`);
  }
}

function like({ world, levels }, name) {
  world[name].likes++;
  updateData(levels[name], (data) => ({ ...data, likes: data.likes + 1 }));
}

function fail({ world }, [name, mishap]) {
  world[name].mishap = mishap;
}

function type(app, letter) {
  if (app.isLeaving || !shownOf(app, "root")) return;
  app.typed = app.world.q.value + letter;
  app.world.q.value = app.typed;
}

function write(app, n) {
  return shownOf(app, "item") && app.levels.item.setQueryParams({ n });
}

async function submit(app) {
  const value = ++app.submitted;
  if (await app.world.action.submit(value)) app.succeeded.push(value);
}

function shownOf({ router }, name) {
  return router.matches.peek()[LEVELS.indexOf(name)]?.loaderData;
}

async function rest(scheduler) {
  await vi.advanceTimersByTimeAsync(60);
  for (let answers = 0; await flush().then(() => scheduler.count()); answers++) {
    if (answers > 1000) throw new Error("The requests never end.");
    await scheduler.waitNext(1);
  }
}

/** Runs the steps, and gives the app once all is quiet. */
async function play(scheduler, setup, steps, hasMishaps) {
  vi.useFakeTimers();
  const app = { ...modelApp(scheduler, setup), setup, hasMishaps };
  Object.assign(app, { unsettled: 0, submitted: 0, succeeded: [] });
  await rest(scheduler);
  for (const [name, input] of steps) {
    app.isLeaving &&= !!app.router.pending.value;
    app.unsettled++;
    Promise.resolve({ ...STEPS, ...MISHAPS }[name][2](app, input)).finally(() => app.unsettled--);
    if (name === "wait") await vi.advanceTimersByTimeAsync(input);
    if (name === "rest") await rest(scheduler);
    for (let turn = 0; name === "settle" && turn < input && scheduler.count(); turn++) {
      await scheduler.waitNext(1).then(flush);
    }
    if (app.typed && !hasMishaps) expect(app.world.q.value).toBe(app.typed);
  }
  await rest(scheduler);
  return app;
}

/** Goes to an item if none is shown, and expects every level to show what the server holds. */
async function expectUpToDate(app, scheduler) {
  const { router, world, setup, cache, levels } = app;
  if (!shownOf(app, "item")) {
    const calls = world.root.calls;
    router.navigate("/b");
    await rest(scheduler);
    expect(world.root.calls - calls).toBeLessThanOrEqual(1);
  }
  const { id, queryParams } = levels.item.parse(router.location.value.href);
  for (const name of LEVELS) {
    const { asks, loaderDeps = name === "item" ? ["q", "n"] : ["q"] } = setup[name];
    const { era, version, likes, serial, inputs, given, part } = shownOf(app, name);
    expect({ name, era, version, likes, inputs, part: part.value }).toEqual({
      name,
      era: world.era,
      version: world[name].version,
      likes: world[name].likes,
      inputs: {
        id: name === "item" ? id : undefined,
        ...Object.fromEntries(loaderDeps.map((key) => [key, queryParams[key]])),
      },
      part: { status: "done", value: serial },
    });
    expect(given).toBe(asks && shownOf(app, asks));
  }
  expect({
    text: app.text(),
    faults: world.faults,
    saved: world.saved,
    busy: [app.unsettled, router.pending.value, cache.refreshing.value, world.action.pending.value],
  }).toEqual({
    text: `${id} done`,
    faults: [],
    saved: app.succeeded,
    busy: [0, undefined, false, false],
  });
}

function forAnyOrder(kinds, check) {
  const step = fc.oneof(
    ...Object.entries(kinds).map(([name, [weight, input]]) => ({
      weight,
      arbitrary: fc.tuple(fc.constant(name), input),
    })),
  );
  const steps = fc.array(step, { maxLength: 30, size: "max" });
  return fc.assert(
    fc.asyncProperty(fc.scheduler(), setups, steps, check).afterEach(cleanUp),
    longRun({ seed: 15, numRuns: 500 }),
  );
}

test("in any order, nothing old replaces anything new, nothing hangs, and nothing is lost", async () => {
  const errors = captureErrors();
  await forAnyOrder(STEPS, async (scheduler, setup, steps) => {
    const app = await play(scheduler, setup, steps, false);
    if (app.typed) expect(app.router.location.value.search).toContain(`q=${app.typed}`);
    await expectUpToDate(app, scheduler);
    expect([app.world.saved.at(-1) ?? 0, errors()]).toEqual([app.submitted, []]);
    app.stop();
  });
});

test("with failures and sign-outs too, users never mix, and a reload mends the page", async () => {
  captureErrors();
  await forAnyOrder({ ...STEPS, ...MISHAPS }, async (scheduler, setup, steps) => {
    const app = await play(scheduler, setup, steps, true);
    expect([app.unsettled, app.router.pending.value]).toEqual([0, undefined]);
    for (const name of LEVELS) app.world[name].mishap = undefined;
    reload(app);
    await rest(scheduler);
    await expectUpToDate(app, scheduler);
    app.stop();
  });
});
