import { createCache, navigate, refresh } from "preact-signpost";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { open, page } from "../../support/app.tsx";
import { stubLoader } from "../../support/blog-app.tsx";
import { layout, numberKey } from "../../support/logged-app.tsx";

function listApp(options, href = "/a") {
  const stub = stubLoader("list");
  const list = page("/[id]", {
    parent: layout("/", {
      searchParamsValidator: numberKey("outer"),
      renderComponent: ({ children }) => children,
    }),
    searchParamsValidator: z.object({
      page: z.number().default(1),
      tags: z.array(z.string()).default([]),
      view: z.string().optional(),
    }),
    loader: stub.loader,
    title: ({ queryParams }) => `${queryParams.view}`,
    renderComponent: ({ loaderData, queryParams }) => `${loaderData} ${queryParams.view}`,
    ...options,
  });
  return { ...open({ list, out: page("/out") }, href), list, stub };
}

test.each([
  [["page"], { page: 2 }],
  [["outer", "tags"], { outer: 3, tags: ["x"] }],
  [[], {}],
  [undefined, { outer: 3, page: 2, tags: ["x"], view: "grid" }],
])("with %j the loader gets only %j, and the guard gets all", async (loaderDeps, queryParams) => {
  const guard = vi.fn();
  const { stub, list } = listApp({ loaderDeps, guard }, "/a?outer=3&page=2&tags=x&view=grid");
  await refresh(list);
  expect(stub.calls.map(({ props }) => [props.id, props.queryParams])).toStrictEqual([
    ["a", queryParams],
    ["a", queryParams],
  ]);
  expect(Object.keys(guard.mock.lastCall[0].queryParams)).toHaveLength(4);
});

test.each([
  [["page"], "/a?view=grid", 1],
  [["page"], "/a?outer=1", 1],
  [["page"], "/a?page=1.0", 1],
  [["page"], "/a?page=2", 2],
  [["page"], "/b", 2],
  [["outer"], "/a?outer=1", 2],
  [["tags"], "/a?page=2", 1],
  [["tags"], "/a?tags=x", 2],
  [["view"], "/a?view=grid", 2],
  [[], "/a?page=2&outer=1", 1],
  [[], "/b", 2],
])("with %j, going to %s makes %d calls in all", async (loaderDeps, href, count) => {
  const { stub } = listApp({ loaderDeps });
  await navigate(href);
  expect(stub.calls).toHaveLength(count);
});

test("another key still reaches the page, its title and its guard, at once", async () => {
  const guard = vi.fn();
  const { stub, text, router } = listApp({ loaderDeps: ["page"], guard });
  stub.hold();
  const arrived = navigate("?view=grid");
  expect(router.pending.value).toBe(undefined);
  await arrived;
  expect([text(), document.title, guard.mock.calls.length]).toEqual(["list1 grid", "grid", 2]);
});

test("a result is cached only by those keys and the path params", async () => {
  const { text } = listApp({ loaderDeps: ["page"], cache: createCache({ staleTime: Infinity }) });
  const shown = [];
  for (const href of ["/a?page=2&view=x", "/b?view=y", "/a?view=z", "/a?page=2&view=w"]) {
    await navigate("/out");
    shown.push(await navigate(href).then(text));
  }
  expect(shown).toEqual(["list2 x", "list3 y", "list1 z", "list2 w"]);
});

test("a preload serves a navigation that differs in other keys", async () => {
  const { text, list } = listApp({ loaderDeps: ["page"] }, "/out");
  await list.preload({ id: "a", queryParams: { view: "x" } });
  await navigate("/a?view=y");
  expect(text()).toBe("list1 y");
});

test("a refresh that is running is shown after another key has changed", async () => {
  const { text, list, stub } = listApp({ loaderDeps: ["page"] });
  stub.hold();
  const done = refresh(list);
  await navigate("?view=grid");
  await stub.answer("new");
  expect([await done, text(), stub.calls.length]).toEqual([true, "new grid", 2]);
});

test("a layout's loaderDeps do not narrow its children's loaders", async () => {
  const [outer, inner] = [vi.fn(), vi.fn()];
  const parent = layout("/", {
    searchParamsValidator: numberKey("n"),
    loaderDeps: [],
    loader: outer,
  });
  open({ home: page("/", { parent, loader: inner }) });
  await navigate("?n=1");
  expect(outer).toHaveBeenCalledOnce();
  expect(inner.mock.calls.map(([{ queryParams }]) => queryParams)).toEqual([{ n: 0 }, { n: 1 }]);
});
