import { effect } from "@preact/signals";
import { createCache, createLayout, defer, notFound, redirect, useAction } from "preact-signpost";
import * as z from "zod";
import { open, page } from "./app.tsx";

export const LEVELS = ["root", "team", "item"];
export const THROWN = {
  outage: new Error("down"),
  error: new Error("down"),
  missing: notFound(),
  moved: redirect("/c"),
  expired: redirect("/a", { signedOut: true }),
};

/**
 * Two layouts around an item, on a server that answers when `scheduler` says so. Each answer is
 * stamped with how the server stood when it was asked: the `era` changes with the user, a level's
 * `version` with a write that is then refreshed, and its `likes` with one that goes to `updateData`.
 * `setup` says of each level whether it is cached, and whom it asks for data, and when.
 */
export function modelApp(scheduler, setup) {
  const later = (value) => scheduler.schedule(Promise.resolve()).then(() => value);
  const cache = createCache({ staleTime: 100, maxEntries: 4 });
  const world = { era: 0, serial: 0, saved: [], faults: [] };
  const levels = {};
  for (const name of LEVELS) world[name] = { version: 0, cleared: 0, likes: 0, calls: 0 };

  function optionsOf(name) {
    const { isCached, asks, asksLate, loaderDeps } = setup[name];
    async function loader({ id, queryParams }, { dataOf }) {
      const { version, likes, mishap } = world[name];
      const stamp = { era: world.era, serial: ++world.serial, version, likes };
      const part = defer(later(stamp.serial));
      world[name].calls++;
      // An outage lasts, and a refusal happens once.
      if (mishap !== "outage") world[name].mishap = undefined;
      if (asksLate) await later();
      const given = asks && (await dataOf(levels[asks]));
      await later();
      world.hasExpired ||= mishap === "expired";
      if (mishap) throw THROWN[mishap];
      return { ...stamp, inputs: { id, ...queryParams }, given, part };
    }
    return { cache: isCached ? cache : undefined, loaderDeps, loader };
  }

  levels.root = createLayout({
    routePattern: "/",
    searchParamsValidator: z.object({ q: z.string().default("") }),
    ...optionsOf("root"),
    title: ({ loaderData }) => `${loaderData.era}`,
    renderComponent({ children }) {
      world.q = levels.root.useQuerySignal("q", { debounce: 50, reset: ["n"] });
      world.action = useAction({
        validator: z.union([z.number(), z.literal("expired")]),
        async run(value) {
          await later();
          // News of a sign-out that is known already changes no user.
          if (value !== "expired" || !world.hasExpired) world.era++;
          world.hasExpired ||= value === "expired";
          if (value === "expired") throw THROWN.expired;
          world.saved.push(value);
        },
      });
      return children;
    },
  });
  levels.team = createLayout({
    parent: levels.root,
    routePattern: "/",
    ...optionsOf("team"),
    renderComponent: ({ children }) => children,
  });
  levels.item = page("/[id]", {
    parent: levels.team,
    searchParamsValidator: z.object({ n: z.number().optional() }),
    guard({ id }, { dataOf }) {
      if (id === "b" && setup.guardAsks) return dataOf(levels[setup.guardAsks]).then(() => {});
      return id === "c" ? later() : undefined;
    },
    ...optionsOf("item"),
    renderComponent: ({ loaderData }) => `${loaderData.inputs.id} ${loaderData.part.value.status}`,
  });

  const routes = { item: levels.item, out: page("/out") };
  const app = open(routes, "/a", { view: { renderError: () => "failed" } });
  return { ...app, cache, levels, world, stop: watchScreen(app.router, world) };
}

/** Adds to `world.faults` whatever must never be on screen, not even for a moment. */
function watchScreen(router, world) {
  const before = {};
  return effect(() => {
    const shown = router.matches.value.map(({ loaderData }) => loaderData);
    for (const [depth, name] of LEVELS.entries()) {
      const data = shown[depth];
      const old = before[name];
      const now = data && { ...data, key: JSON.stringify(data.inputs), state: data.part.value };
      before[name] = now;
      if (!now) continue;
      const isSamePlace = now.key === old?.key;
      // What was on screen when an era ended may stay until its replacement is there.
      const isNew = now.serial !== old?.serial;
      const isSameUser = now.era === old?.era && !world.hasExpired;
      const wasDone = isSamePlace && isSameUser && old.state.status === "done";
      const checks = {
        "is from before a reload": isNew && now.era < world.era,
        "is from before a clear": isNew && now.version < world[name].cleared,
        "has lost an update": now.likes !== world[name].likes,
        "replaced a newer answer": isSamePlace && now.serial < old.serial,
        "is made from another user's data": !!now.given && now.given.era !== shown[0].era,
        "stands in another user's layout": now.era !== shown[0].era,
        "has a part that is pending again": wasDone && now.state.status === "pending",
        "has a part that went back": wasDone && now.state.value < old.state.value,
      };
      for (const [fault, holds] of Object.entries(checks)) {
        if (holds) world.faults.push(`${name} ${fault}`);
      }
    }
  });
}
