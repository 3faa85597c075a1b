import { signal } from "@preact/signals";
import { options } from "preact";
import { describe, expect, onTestFinished, test } from "vitest";
import { flush } from "../../support/async.ts";
import { routes, withLink } from "../../support/linked-app.tsx";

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
