import fc from "fast-check";
import { createCache, createLayout, defer, useAction } from "preact-signpost";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { captureErrors, cleanUp, open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";

/** Each loader stamps its data with the era in which it was asked. `clear` and `reload` end an era. */
function createApp(scheduler) {
  const later = (value) => scheduler.schedule(Promise.resolve()).then(() => value);
  const cache = createCache({ staleTime: 100, maxEntries: 4 });
  const world = { era: 0, saved: [], tooOld: [], shown: {} };

  const loader = ({ id, queryParams }) =>
    later({ era: world.era, asked: `${id} ${queryParams.q}`, part: defer(later("part")) });
  // What was on screen when an era ended may stay until its replacement is there.
  const watch = (name, data) => {
    if (data !== world.shown[name] && data.era < world.era) world.tooOld.push(name);
    world.shown[name] = data;
  };
  const parent = createLayout({
    routePattern: "/",
    searchParamsValidator: z.object({ q: z.string().default("") }),
    cache,
    loader,
    title: ({ loaderData }) => `${loaderData.era}`,
    renderComponent({ children }) {
      world.q = parent.useQuerySignal("q", { debounce: 50, reset: ["n"] });
      world.action = useAction({
        validator: z.number(),
        async run(value) {
          world.saved.push(await later(value));
          world.era++;
        },
      });
      return children;
    },
  });
  const item = page("/[id]", {
    parent,
    cache,
    guard: ({ id }) => (id === "c" ? later() : undefined),
    searchParamsValidator: z.object({ n: z.number().optional() }),
    loader,
    renderComponent: ({ loaderData }) => `${loaderData.asked} ${loaderData.part.value.status}`,
  });
  const app = open({ item }, "/a");
  const stop = app.router.matches.subscribe((matches) => {
    for (const { pattern, loaderData } of matches) watch(pattern, loaderData);
  });
  return { ...app, cache, item, world, stop };
}

const id = fc.constantFrom("a", "b", "c");
const step = fc.oneof(
  { weight: 3, arbitrary: fc.record({ visit: id }) },
  { weight: 2, arbitrary: fc.record({ go: fc.constantFrom(-1, 1) }) },
  { weight: 1, arbitrary: fc.record({ preload: id }) },
  { weight: 2, arbitrary: fc.record({ drop: fc.constantFrom("clear", "reload") }) },
  { weight: 3, arbitrary: fc.record({ type: fc.constantFrom("x", "y") }) },
  { weight: 1, arbitrary: fc.record({ write: fc.integer({ min: 1, max: 3 }) }) },
  { weight: 2, arbitrary: fc.constant({ submit: true }) },
  { weight: 3, arbitrary: fc.record({ wait: fc.constantFrom(20, 60, 120) }) },
  { weight: 6, arbitrary: fc.record({ settle: fc.integer({ min: 1, max: 4 }) }) },
);

test("in any order, nothing from before a reload or clear is shown after it, and nothing is lost", async () => {
  const errors = captureErrors();
  await fc.assert(
    fc.asyncProperty(
      fc.scheduler(),
      fc.array(step, { maxLength: 30, size: "max" }),
      async (scheduler, steps) => {
        vi.useFakeTimers();
        const { router, item, cache, world, text, stop } = createApp(scheduler);
        async function settleAll() {
          await vi.advanceTimersByTimeAsync(60);
          while (await flush().then(() => scheduler.count())) await scheduler.waitNext(1);
        }
        await settleAll();
        let unsettled = 0;
        const track = (promise) => ++unsettled && promise.finally(() => unsettled--);
        const succeeded = [];
        let submitted = 0;
        let typed;
        let isLeaving = false;

        for (const { visit, go, preload, drop, type, write, submit, wait, settle } of steps) {
          isLeaving &&= !!router.pending.value;
          if (visit || go) {
            track(router.navigate(go ?? `/${visit}`));
            [typed, isLeaving] = [undefined, true];
          } else if (preload) track(item.preload({ id: preload }));
          else if (drop) {
            world.era++;
            track(drop === "clear" ? cache.clear() : router.reload());
          } else if (type && !isLeaving) {
            typed = world.q.value + type;
            world.q.value = typed;
          } else if (write) track(item.setQueryParams({ n: write }));
          else if (submit) {
            const value = ++submitted;
            track(world.action.submit(value).then((isDone) => isDone && succeeded.push(value)));
          } else if (wait) await vi.advanceTimersByTimeAsync(wait);
          for (let turn = 0; turn < settle && scheduler.count(); turn++) {
            await scheduler.waitNext(1).then(flush);
          }
          if (typed) expect(world.q.value).toBe(typed);
        }
        await settleAll();

        const { id, queryParams } = item.parse(router.location.value.href);
        expect({
          text: text(),
          q: queryParams.q,
          eras: router.matches.value.map(({ loaderData }) => loaderData.era),
          tooOld: world.tooOld,
          saved: world.saved,
          last: world.saved.at(-1) ?? 0,
          busy: [unsettled, cache.refreshing.value, world.action.pending.value, errors()],
        }).toEqual({
          text: `${id} ${queryParams.q} done`,
          q: typed ?? queryParams.q,
          eras: [world.era, world.era],
          tooOld: [],
          saved: succeeded,
          last: submitted,
          busy: [0, false, false, []],
        });
        stop();
        cleanUp();
      },
    ),
    { seed: 15, numRuns: 500 },
  );
});
