import { expect, test, vi } from "vitest";
import * as z from "zod";
import { mount, open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";

function twoRouters() {
  const loader = vi.fn();
  const item = page("/item/[id]", {
    loader,
    searchParamsValidator: z.object({ n: z.number().optional() }),
  });
  const older = open({ item }, "/old/item/1", { base: "/old" });
  const newer = open({ home: page("/") }, "/new/", { base: "/new" });
  return { item, loader, older, newer };
}

test("a route's members use the newest router that lists it", async () => {
  const { item, loader, older, newer } = twoRouters();
  expect([item.href({ id: "2" }), item.parse("/old/item/2").id]).toEqual(["/old/item/2", "2"]);
  await item.preload({ id: "2" });
  expect(loader).toHaveBeenCalledTimes(2);
  await item.routeTo({ id: "2" });
  await item.setQueryParams({ n: 1 });
  expect([older.address(), newer.address()]).toEqual(["/old/item/2?n=1", "/new/"]);
});

test("so do its Link and hooks, outside any provider and inside another router's", async () => {
  const { item, older } = twoRouters();
  const Probe = () => <item.Link id="2">{item.useMatch()?.id}</item.Link>;
  const probes = [mount(<Probe />), open({ home: page("/") }, "/", { outside: <Probe /> })];
  for (const { root } of probes) {
    expect(root.querySelector("a").outerHTML).toBe('<a href="/old/item/2">1</a>');
  }
  probes[1].root.querySelector("a").click();
  await flush();
  expect(older.address()).toBe("/old/item/2");
});

test("a route that no router lists uses the current one", () => {
  twoRouters();
  expect(page("/other").href()).toBe("/new/other");
});
