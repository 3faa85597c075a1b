import { signal } from "@preact/signals";
import { createRef, options } from "preact";
import { createLayout, Router } from "preact-signpost";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { captureErrors, makeRouter, mount, open, page } from "../support/app.tsx";
import { flush } from "../support/async.ts";

const routes = {
  home: page("/"),
  list: page("/list", {
    searchParamsValidator: z.object({
      page: z.number().default(1),
      q: z.string().optional(),
      tag: z.array(z.string()),
    }),
  }),
  item: page("/list/[id]"),
};

function withLink(link, href = "/", options = {}) {
  const app = open(routes, href, { outside: link, ...options });
  return { ...app, anchor: app.root.querySelector("a") };
}

describe("a Link", () => {
  test("is an anchor with its attributes, signals and ref", async () => {
    const title = signal("a");
    const ref = createRef();
    const { anchor } = withLink(
      <routes.item.Link
        id="7"
        urlHash="x"
        historyState={1}
        title={title}
        ref={ref}
        data-x="1"
        replace
        scroll={false}
        activeClass="on"
      >
        go
      </routes.item.Link>,
    );
    title.value = "b";
    await flush();
    expect(anchor.outerHTML).toBe('<a title="b" data-x="1" href="/list/7#x">go</a>');
    expect(ref.current).toBe(anchor);
  });

  test.each(["title", "type", "target", "replace", "preload", "class", "href"])(
    "gives a param called %s to the path alone",
    (name) => {
      const route = page(`/[${name}]`);
      expect(mount(<route.Link {...{ [name]: "v" }} />).root.innerHTML).toBe('<a href="/v"></a>');
    },
  );

  test("that cannot be built has no href, and logs the param", () => {
    const errors = captureErrors();
    const { anchor, text } = withLink(<routes.item.Link id="..">go</routes.item.Link>);
    expect([anchor.hasAttribute("href"), text()]).toEqual([false, "go/"]);
    expect(errors()[0]).toContain("id: ");
  });

  test("works outside and before <Router>, with no provider", async () => {
    const { root, text } = mount(
      <>
        <routes.list.Link />
        <Router routes={routes} />
      </>,
    );
    root.querySelector("a").click();
    await flush();
    expect([
      text(),
      location.pathname,
      root.querySelector("a").getAttribute("aria-current"),
    ]).toEqual(["/list", "/list", "page"]);
  });

  test("passes on its state and options, after its own onClick", async () => {
    const onClick = vi.fn(() => expect(address()).toBe("/"));
    const { anchor, router, address } = withLink(
      <routes.list.Link replace historyState={{ a: 1 }} onClick={onClick} />,
    );
    anchor.click();
    expect(onClick).toHaveBeenCalledOnce();
    expect(router.location.value).toMatchObject({ href: "/list", state: { a: 1 } });
    expect(await router.navigate(-1)).toBe(false);
  });

  test("keeps the query params asked for, under its own", async () => {
    const { root, router } = withLink(
      <>
        <routes.list.Link keepQueryParams queryParams={{ page: 2, q: undefined }} />
        <routes.home.Link keepQueryParams={["utm"]} />
      </>,
    );
    await router.navigate("/list?page=5&q=a&utm=a+b");
    expect([...root.querySelectorAll("a")].map((a) => a.getAttribute("href"))).toEqual([
      "/list?page=2&utm=a+b",
      "/?utm=a+b",
    ]);
  });

  test.each([
    ["hover", "mouseenter"],
    ["focus", "focus"],
    ["touch", "touchstart"],
  ])("preloads on %s when it or the router says so", (_, type) => {
    const loader = vi.fn();
    const item = page("/[id]", { loader });
    for (const [id, preload, byDefault] of [
      ["a", true, false],
      ["b", undefined, true],
      ["c", false, true],
      ["d", undefined, false],
    ]) {
      const { root } = open({ item }, "/", {
        preload: byDefault,
        outside: <item.Link id={id} preload={preload} />,
      });
      root.querySelector("a").dispatchEvent(new Event(type));
    }
    expect(loader.mock.calls.map(([{ id }]) => id)).toEqual(["a", "b"]);
  });
});

describe("an active Link", () => {
  test.each([
    [{}, "/list", "page"],
    [{}, "/LIST/?page=2#x", "page"],
    [{}, "/list/7", undefined],
    [{ queryParams: { page: 1 } }, "/list", "page"],
    [{ queryParams: { page: 2 } }, "/list?page=2.0&q=a", "page"],
    [{ queryParams: { page: 2 } }, "/list", undefined],
    [{ queryParams: { page: undefined } }, "/list?page=1", "page"],
    [{ queryParams: { page: undefined } }, "/list?page=2", undefined],
    [{ queryParams: { q: undefined } }, "/list?q=a", undefined],
    [{ queryParams: { tag: [] } }, "/list", "page"],
    [{ queryParams: { tag: ["a"] } }, "/list?tag[]=a", "page"],
    [{ urlHash: "é" }, "/list#%C3%A9", "page"],
    [{ urlHash: "a" }, "/list#b", undefined],
    [{ activeMatch: "prefix" }, "/list/7", "below"],
    [{ activeMatch: "prefix" }, "/listing", undefined],
  ])("%j at %s is %s", async (props, href, state) => {
    const link = <routes.list.Link class="nav" activeClass="on" {...props} />;
    const arrived = withLink(link, "/");
    await arrived.router.navigate(href);
    for (const { anchor } of [arrived, withLink(link, href)]) {
      expect(anchor.getAttribute("aria-current")).toBe(state === "page" ? "page" : null);
      expect(anchor.className).toBe(state ? "nav on" : "nav");
    }
  });

  test("adds to a class that is a signal, and gives it back", async () => {
    const name = signal("a");
    const { anchor, router } = withLink(<routes.home.Link class={name} activeClass="on" />);
    name.value = "b";
    await flush();
    expect(anchor.className).toBe("b on");
    await router.navigate("/list");
    expect(anchor.className).toBe("b");
  });

  test("is the only kind that a navigation renders", async () => {
    const links = Array.from({ length: 50 }, (_, n) => [
      <routes.item.Link key="item" id={`${n}`} activeClass="on" />,
      <routes.list.Link key="page" queryParams={{ page: n }} />,
    ]);
    const { router } = withLink(links, "/list/1");
    let rendered = [];
    const next = options.vnode;
    onTestFinished(() => Object.assign(options, { vnode: next }));
    options.vnode = (vnode) => {
      if (vnode.type === "a") rendered.push(vnode.props.href);
      next?.(vnode);
    };

    for (const [href, expected] of [
      ["/list/2", ["/list/1", "/list/2"]],
      ["/list/2?x=1", []],
      ["/list?page=3", ["/list/2", "/list?page=3"]],
      ["/list?page=4", ["/list?page=3", "/list?page=4"]],
    ]) {
      rendered = [];
      await router.navigate(href);
      expect(rendered.sort()).toEqual(expected);
    }
  });
});

describe("a route", () => {
  const parent = createLayout({
    routePattern: "/u/[user]",
    searchParamsValidator: z.object({ tab: z.number().default(1) }),
    renderComponent: () => null,
  });
  const order = page("/o/[id]", { parent, hashValidator: z.enum(["top"]) });

  test("has its parents' pattern and params", () => {
    expect([order.pattern, page("/", { parent }).pattern]).toEqual([
      "/u/[user]/o/[id]",
      "/u/[user]",
    ]);
    expect(order.href({ user: "a", id: "1", queryParams: { tab: 2 } })).toBe("/u/a/o/1?tab=2");
  });

  test("parses an href", () => {
    expect(order.parse("https://app.example/u/a/o/1#top")).toEqual({
      user: "a",
      id: "1",
      queryParams: { tab: 1 },
      urlHash: "top",
    });
    expect(order.parse("/u/a/o/1#other").urlHash).toBeUndefined();
    expect([order.parse("/u/a"), order.parse("http://"), order.parse("/u/%/o/1")]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test.each(["/app", "/app/", "app"])("under the base %s includes it in hrefs", async (base) => {
    const { anchor, router, text } = withLink(<routes.item.Link id="7" />, "/app", { base });
    expect([text(), anchor.getAttribute("href"), routes.home.href()]).toEqual([
      "/",
      "/app/list/7",
      "/app/",
    ]);
    await routes.item.routeTo({ id: "7" });
    expect(router.location.value).toMatchObject({ href: "/app/list/7", pathname: "/list/7" });
    expect(anchor.getAttribute("aria-current")).toBe("page");
    expect([routes.item.parse("/app/list/7").id, routes.item.parse("/list/7")]).toEqual([
      "7",
      undefined,
    ]);
  });

  test.each(["/application", "/list"])("%s is outside the base /app, so not found", (href) => {
    const { text, anchor } = withLink(<routes.list.Link />, href, { base: "/app" });
    expect([text(), anchor.getAttribute("aria-current")]).toEqual(["not found", null]);
  });

  test("a base with other letters is escaped", () => {
    makeRouter(routes, "/", { base: "/menü" });
    expect(routes.list.href()).toBe("/men%C3%BC/list");
  });
});
