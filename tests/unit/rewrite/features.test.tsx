import {
  createKeepAlive,
  createModal,
  dehydrate,
  interceptLinks,
  navigate,
  relativeTo,
  useAction,
  useBlocker,
} from "preact-signpost";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { open } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";
import { createShop, REWRITES } from "../../support/rewritten-shop.tsx";

describe.each(REWRITES)("under $name", ({ name, rewrite, de, en }) => {
  function openShop(href, options, outside) {
    const { shop, routes } = createShop(options);
    const app = open(routes, href, { rewrite, base: "/app", outside: outside?.(routes, shop) });
    return { ...app, ...routes, shop, anchors: () => [...app.root.querySelectorAll("a")] };
  }

  async function click(anchor) {
    anchor.click();
    await flush();
  }

  test("a Link holds the visitor's URL, and so do the history, location and matches", async () => {
    const app = openShop(en("/products"), {}, ({ product }) => <product.Link lang="de" id="5" />);
    await click(app.anchors()[0]);
    const { location, matches } = app.router;
    expect([app.anchors()[0].getAttribute("href"), app.address(), location.value.href]).toEqual(
      Array(3).fill(de("/produkte/5")),
    );
    expect(matches.value.slice(1).map(({ href }) => href)).toEqual([
      de("/produkte"),
      de("/produkte/5"),
    ]);
    expect([app.text(), location.value.pathname]).toEqual([
      "product de 5",
      expect.stringMatching(/\/produkte\/5$/),
    ]);
  });

  test("a Link is active for its own language, path and query", () => {
    const { anchors } = openShop(de("/produkte/5", "n=1"), {}, ({ product, list }) => [
      <product.Link key="same" activeClass="on" lang="de" id="5" queryParams={{ n: 1 }} />,
      <list.Link key="above" activeClass="on" lang="de" activeMatch="prefix" />,
      <product.Link key="query" activeClass="on" lang="de" id="5" queryParams={{ n: 2 }} />,
      <product.Link key="language" activeClass="on" lang="en" id="5" />,
      <list.Link key="both" activeClass="on" lang="en" activeMatch="prefix" />,
    ]);
    expect(anchors().map((anchor) => anchor.className)).toEqual(["on", "on", "", "", ""]);
  });

  test("a language switch keeps the page, its query and its hash", async () => {
    const app = openShop(`${de("/produkte/5", "n=1")}#x`);
    await relativeTo(app.shop).routeTo({ lang: "en" });
    expect([app.address(), app.text()]).toEqual([`${en("/products/5", "n=1")}#x`, "product en 5"]);
    expect(relativeTo(app.shop).href({ lang: "de" })).toBe(`${de("/produkte/5", "n=1")}#x`);
    expect(relativeTo(app.shop, app.list).href()).toBe(en("/products"));
  });

  test("a guard's redirect and createRedirect lead to the visitor's URL", async () => {
    const { address } = openShop(de("/moved/5"));
    await flush();
    expect(address()).toBe(de("/produkte/5"));
    await navigate(`${de("/old/6", "n=1")}#x`);
    expect(address()).toBe(`${en("/products/6", "n=1")}#x`);
  });

  test("an action's redirect leads to the visitor's URL", async () => {
    const app = openShop(de("/produkte/5"), {
      renderComponent({ lang }) {
        const action = useAction({ run: () => Promise.reject(app.list.redirect({ lang })) });
        return <form onSubmit={action.onSubmit} />;
      },
    });
    app.root.querySelector("form").dispatchEvent(new Event("submit", { cancelable: true }));
    await expect.poll(app.text).toBe("list de");
    expect(app.address()).toBe(de("/produkte"));
  });

  test("query writes and keepQueryParams stay in the visitor's form", async () => {
    const { product, address, text } = openShop(de("/produkte/5", "other=1"));
    await product.setQueryParams({ n: 2 });
    expect(address()).toBe(de("/produkte/5", "other=1&n=2"));
    await product.routeTo({ lang: "de", id: "6" }, { keepQueryParams: ["n"] });
    expect(address()).toBe(de("/produkte/6", "n=2"));
    await navigate(en("/products/7"), { keepQueryParams: true });
    expect([address(), text()]).toEqual([en("/products/7", "n=2"), "product en 7"]);
  });

  test("a blocker lets a query write pass, and is asked about another language", async () => {
    let held;
    const renderComponent = () => {
      held = useBlocker(true);
    };
    const { product, address } = openShop(en("/products/5"), { renderComponent });
    await flush();
    expect(await product.setQueryParams({ n: 1 })).toBe(true);
    const done = product.routeTo({ lang: "de", id: "5" });
    await flush();
    expect([held.to.href, address()]).toEqual([de("/produkte/5"), en("/products/5", "n=1")]);
    held.proceed();
    expect([await done, address()]).toEqual([true, de("/produkte/5")]);
  });

  test("onNavigated and loaders get the visitor's URLs, and a preload is used", async () => {
    const [listener, loader] = [vi.fn(), vi.fn()];
    const { router, product } = openShop(de("/produkte"), { loader });
    await flush();
    router.onNavigated(listener);
    await product.preload({ lang: "de", id: "5" });
    await navigate(de("/produkte/5"));
    await flush();
    expect(listener.mock.calls).toMatchObject([
      [{ from: { href: de("/produkte") }, location: { href: de("/produkte/5") } }],
    ]);
    expect(loader.mock.calls).toMatchObject([
      [{ lang: "de" }, { location: { href: de("/produkte/5") } }],
    ]);
  });

  test("a modal opens at the visitor's URL, also by a redirect, and closes to that of its page", async () => {
    let close;
    const modal = createModal({
      render(props) {
        close = props.close;
        return [" under ", props.children];
      },
    });
    const { address, text } = openShop(de("/produkte", "q=1"), { modal });
    for (const path of ["/produkte/5", "/products/5", "/moved/5"]) {
      await navigate(de(path));
      // createRewrite leaves an untranslated URL as it is.
      const shown = path === "/products/5" && name === "createRewrite" ? path : "/produkte/5";
      expect([address(), text()]).toEqual([de(shown), "list de under product de 5"]);
      await close();
      await flush();
      expect([address(), text()]).toEqual([de("/produkte", "q=1"), "list de"]);
    }
    await navigate(en("/products/5"));
    expect(text()).toBe("product en 5");
  });

  test("a kept page returns with its DOM, and without loading", async () => {
    const loader = vi.fn();
    const options = { keepAlive: createKeepAlive(), loader, renderComponent: () => <input /> };
    const { root, address } = openShop(de("/produkte/5", "n=1"), options);
    const input = root.querySelector("input");
    await navigate(de("/produkte"));
    await navigate(-1);
    expect(root.querySelector("input")).toBe(input);
    expect([address(), input.closest("[hidden]"), loader.mock.calls.length]).toEqual([
      de("/produkte/5", "n=1"),
      null,
      1,
    ]);
  });

  test("dehydrated data is used at its own URL, and not in another language", async () => {
    const loader = vi.fn(({ lang }) => lang);
    const options = { loader, renderComponent: ({ loaderData }) => loaderData };
    const hydrate = JSON.parse(dehydrate(openShop(de("/produkte/5"), options).router));
    const textAt = (href) =>
      open(createShop(options).routes, href, { rewrite, base: "/app", hydrate }).text();
    expect([textAt(de("/produkte/5")), loader.mock.calls.length]).toEqual(["de", 1]);
    expect([textAt(en("/products/5")), loader.mock.calls.length]).toEqual(["en", 2]);
  });

  test.each(["/produkte/5", "/products/5"])(
    "a plain anchor to the German %s navigates in the app",
    async (path) => {
      const { anchors, text } = openShop(en("/products"), {}, () => <a href={de(path)}>go </a>);
      onTestFinished(interceptLinks());
      await click(anchors()[0]);
      expect(text()).toBe("go product de 5");
    },
  );
});
