import { signal } from "@preact/signals";
import { options } from "preact";
import { navigate, redirect, useBlocker } from "preact-signpost";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { open, page } from "../../support/app.tsx";

beforeEach(() => void vi.useFakeTimers());

const wait = (ms) => vi.advanceTimersByTimeAsync(ms);
const sleep = () => new Promise((resolve) => setTimeout(resolve, 100));
const refuseWith = (value) => () => sleep().then(() => Promise.reject(value));

const routes = {
  home: page("/"),
  item: page("/item/[id]", {
    searchParamsValidator: z.object({ q: z.string().optional() }),
    loader: sleep,
  }),
  older: page("/older", { guard: refuseWith(redirect("/old")) }),
  old: page("/old", { guard: refuseWith(redirect("/item/1")) }),
  broken: page("/broken", { loader: refuseWith(new Error("down")), renderError: () => "error" }),
  form: page("/form", { renderComponent: () => void useBlocker(true) }),
};

function openLinks(href = "/", routerOptions = {}) {
  const busy = { pendingClass: "busy" };
  const app = open(routes, href, {
    ...routerOptions,
    outside: (
      <nav>
        <routes.home.Link {...busy} title="home" />
        <routes.item.Link {...busy} title="one" id="1" />
        <routes.item.Link {...busy} title="two" id="2" />
        <routes.item.Link {...busy} title="query" id="1" queryParams={{ q: "it's é & (x)" }} />
        <routes.item.Link {...busy} title="hash" id="1" urlHash="é x" />
        <routes.older.Link {...busy} title="older" />
        <routes.old.Link {...busy} title="old" />
        <routes.broken.Link {...busy} title="broken" />
      </nav>
    ),
  });
  const link = (title) => app.root.querySelector(`[title=${title}]`);
  return {
    ...app,
    link,
    busy: async (ms = 0) => {
      await wait(ms);
      return [...app.root.querySelectorAll(".busy")].map(({ title }) => title);
    },
  };
}

test.each(["one", "two", "query", "hash", "broken"])(
  "a click on the link %s marks it alone, until its navigation ends",
  async (title) => {
    const { link, busy } = openLinks();
    link(title).click();
    expect([await busy(), await busy(99), await busy(1)]).toEqual([[title], [title], []]);
    expect(link(title).outerHTML).not.toMatch(/pending|busy/i);
  },
);

test.each([
  ["one", {}],
  ["query", {}],
  ["hash", {}],
  ["query", { base: "/app", trailingSlash: true }],
])("navigate() and Back mark the link %s too, with %o", async (title, routerOptions) => {
  const { link, busy } = openLinks(`${routerOptions.base ?? ""}/`, routerOptions);
  navigate(link(title).getAttribute("href"));
  expect([await busy(), await busy(100)]).toEqual([[title], []]);
  link("home").click();
  navigate(-1);
  expect([await busy(), await busy(100)]).toEqual([[title], []]);
});

test("it stays through redirects, and the links to each stop join it", async () => {
  const { link, busy } = openLinks();
  link("older").click();
  expect([await busy(), await busy(100), await busy(100), await busy(100)]).toEqual([
    ["older"],
    ["older", "old"],
    ["one", "older", "old"],
    [],
  ]);
});

test("a newer navigation takes it away", async () => {
  const { link, busy } = openLinks();
  link("one").click();
  await wait(50);
  link("two").click();
  expect(await busy()).toEqual(["two"]);
  link("home").click();
  expect(await busy()).toEqual([]);
});

test("it lasts as long as pendingMinimum holds the navigation", async () => {
  const view = { renderPending: () => "wait" };
  const { link, busy } = openLinks("/", { view, pendingDelay: 0, pendingMinimum: 500 });
  link("one").click();
  expect([await busy(499), await busy(1)]).toEqual([["one"], []]);
});

test("a preload, and a navigation that a blocker holds, mark nothing", async () => {
  const { link, busy } = openLinks("/form");
  routes.item.preload({ id: "1" });
  link("two").click();
  expect(await busy()).toEqual([]);
});

test.each([
  [{ class: "tab" }, "tab active busy"],
  [{ className: "tab" }, "tab active busy"],
  [{ class: signal("tab") }, "tab active busy"],
  [{}, "active busy"],
])("it joins %o and activeClass", async (props, expected) => {
  const classes = { activeClass: "active", activeMatch: "prefix", pendingClass: "busy" };
  const slow = page("/item", { loader: sleep });
  const { root } = open({ ...routes, slow }, "/item/1", {
    outside: <slow.Link {...props} {...classes} />,
  });
  await wait(100);
  slow.routeTo();
  await wait(0);
  expect(root.querySelector("a").className).toBe(expected);
});

test("among 500 links, only those whose state changes render", async () => {
  const ids = Array.from({ length: 500 }, (_, id) => `${id}`);
  const outside = ids.map((id) => <routes.item.Link key={id} id={id} pendingClass="busy" />);
  open(routes, "/item/3", { outside });
  await wait(100);

  const rendered = [];
  const { diffed } = options;
  onTestFinished(() => void Object.assign(options, { diffed }));
  options.diffed = (vnode) => {
    if (vnode.type === routes.item.Link) rendered.push(vnode.props.id);
    diffed?.(vnode);
  };
  navigate("/item/7");
  await wait(0);
  expect(rendered.splice(0)).toEqual(["7"]);
  await wait(100);
  expect(rendered.sort()).toEqual(["3", "7"]);
});
