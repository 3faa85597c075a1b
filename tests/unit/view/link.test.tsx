import { signal } from "@preact/signals";
import { createRef } from "preact";
import { Router } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { captureErrors, mount, open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";
import { routes, withLink } from "../../support/linked-app.tsx";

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
