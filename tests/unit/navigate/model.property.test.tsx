import fc from "fast-check";
import { createLayout, redirect } from "preact-signpost";
import { expect, test } from "vitest";
import * as z from "zod";
import { cleanUp, open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";
import { longRun } from "../../support/properties.ts";

// Each page's name says what its guard or loader does. `/shut` is a layout that always refuses.
const PAGES = [
  "/plain",
  "/open/loads",
  "/open/fails",
  "/open/redirects",
  "/shut/hidden",
  "/nowhere",
];
const ENDS_AT = { "/open/redirects": "/open/loads", "/shut/hidden": "/plain" };
const SHOWS = { "/open/fails": () => "failed", "/nowhere": () => "not found" };

function createApp(scheduler) {
  const forbidden = [];
  const later = (finish) => (props) =>
    scheduler.schedule(Promise.resolve()).then(() => finish(props));
  const rejects = (value) => later(() => Promise.reject(value));
  const layout = (routePattern, guard) =>
    createLayout({
      routePattern,
      guard,
      loader: later(() => {}),
      renderComponent: ({ children }) => children,
    });
  const searchParamsValidator = z.object({ n: z.number().default(0) });
  const parent = layout(
    "/open",
    later(() => {}),
  );
  const forbid = () => void forbidden.push("ran");
  const routes = {
    "/plain": page("/plain", {
      searchParamsValidator,
      renderComponent: ({ queryParams }) => `/plain ${queryParams.n}`,
    }),
    "/open/loads": page("/loads", {
      parent,
      searchParamsValidator,
      loader: later(({ queryParams }) => queryParams.n),
      renderComponent: ({ loaderData }) => `/open/loads ${loaderData}`,
    }),
    "/open/fails": page("/fails", {
      parent,
      loader: rejects(undefined),
      renderError: () => "failed",
    }),
    "/open/redirects": page("/redirects", { parent, loader: rejects(redirect("/open/loads")) }),
    "/shut/hidden": page("/hidden", {
      parent: layout("/shut", rejects(redirect("/plain"))),
      guard: forbid,
      loader: forbid,
      renderComponent: forbid,
    }),
  };
  return { ...open(routes, "/plain"), routes, forbidden };
}

const action = fc.oneof(
  { weight: 3, arbitrary: fc.record({ visit: fc.constantFrom(...PAGES), replace: fc.boolean() }) },
  { weight: 2, arbitrary: fc.record({ go: fc.constantFrom(-1, -1, 1, -2) }) },
  { weight: 2, arbitrary: fc.record({ write: fc.integer({ min: 1, max: 9 }) }) },
  { weight: 1, arbitrary: fc.record({ preload: fc.constantFrom(...PAGES.slice(0, -1)) }) },
  { weight: 1, arbitrary: fc.constant({ reload: true }) },
  { weight: 4, arbitrary: fc.record({ settle: fc.integer({ min: 1, max: 3 }) }) },
);

const pathOf = (href) => href.split("?")[0];

test("whatever the order in which things finish, the last navigation wins", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.scheduler(),
      fc.array(action, { maxLength: 25, size: "max" }),
      async (scheduler, actions) => {
        const { router, routes, text, address, forbidden } = createApp(scheduler);
        let unsettled = 0;
        const track = (promise) => ++unsettled && promise.then(() => unsettled--);

        // The model: a list of entries, and the one navigation that is yet to change it.
        const entries = ["/plain"];
        let index = 0;
        let shown = "/plain";
        let wanted;
        const commitIfQuiet = () => {
          if (!wanted || router.pending.value) return;
          shown = ENDS_AT[wanted.href] ?? wanted.href;
          if (wanted.isPush && shown !== entries[index]) entries.splice(++index, Infinity, shown);
          else entries[index] = shown;
          wanted = undefined;
        };

        for (const { visit, replace, go, write, preload, reload, settle } of actions) {
          if (visit) {
            track(router.navigate(visit, { replace }));
            wanted = { href: visit, isPush: !replace };
          } else if (go) {
            track(router.navigate(go));
            if (entries[index + go]) {
              index += go;
              wanted = { href: entries[index] };
            }
          } else if (write && !SHOWS[pathOf(shown)]) {
            const path = pathOf(shown);
            const isAccepted = pathOf(router.pending.value?.href ?? shown) === path;
            track(routes[path].setQueryParams({ n: write }));
            if (isAccepted) wanted = { href: `${path}?n=${write}`, isPush: wanted?.isPush };
          } else if (preload) {
            track(routes[preload].preload());
          } else if (reload) {
            track(router.reload());
            wanted ??= { href: entries[index] };
          }
          for (let step = 0; step < settle && scheduler.count(); step++) {
            await scheduler.waitNext(1).then(flush);
          }
          commitIfQuiet();
        }
        while (await flush().then(() => scheduler.count())) await scheduler.waitNext(1);
        commitIfQuiet();

        const [path, n = 0] = shown.split("?n=");
        expect({
          text: text(),
          address: address(),
          href: router.location.value.href,
          pending: router.pending.value,
          unsettled,
          forbidden,
        }).toEqual({
          text: SHOWS[path]?.() ?? `${path} ${n}`,
          address: shown,
          href: shown,
          pending: undefined,
          unsettled: 0,
          forbidden: [],
        });

        // A move changes the address at once, so the whole history can be read off.
        if (index) router.navigate(-index);
        for (const entry of [...entries, entries.at(-1)]) {
          expect(address()).toBe(entry);
          router.navigate(1);
        }
        cleanUp();
      },
    ),
    longRun({ seed: 5, numRuns: 1000 }),
  );
});
