import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { act } from "preact/test-utils";
import {
  createAsyncRoute,
  createLayout,
  getRouter,
  navigate,
  Router,
  RouterProvider,
  useRouter,
} from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { makeRouter, mount, open, page } from "../support/app.tsx";
import { flush } from "../support/async.ts";

function Counter({ label = "" }) {
  const [count, setCount] = useState(0);
  return (
    <button type="button" onClick={() => setCount(count + 1)}>
      {label}
      {count}
    </button>
  );
}

async function press(root) {
  root.querySelector("button").click();
  await flush();
}

describe("<Router routes> alone", () => {
  const routes = {
    home: page("/"),
    group: { about: page("/about", { renderComponent: () => <p>about</p> }) },
  };

  test("reads the address when it mounts, and has the page in its first render with no DOM around it", () => {
    getRouter();
    history.replaceState(null, "", "/about");
    expect(mount(<Router routes={routes} />).root.innerHTML).toBe("<p>about</p>");
  });

  test("shows its children when nothing matches", () => {
    history.replaceState(null, "", "/nowhere");
    expect(mount(<Router routes={routes}>gone</Router>).text()).toBe("gone");
  });

  test("follows a routeTo made before it mounted", async () => {
    expect(await routes.group.about.routeTo()).toBe(true);
    expect(location.pathname).toBe("/about");
    expect(mount(<Router routes={routes} />).text()).toBe("about");
  });

  test("keeps no data once it unmounts", () => {
    const loader = vi.fn();
    const app = <Router routes={{ home: page("/", { loader }) }} />;
    const { rerender } = mount(app);
    rerender(null);
    rerender(app);
    expect(loader).toHaveBeenCalledTimes(2);
  });

  test("can move within the tree", async () => {
    const at = (first) => (
      <>
        <div>{first && <Router routes={routes} />}</div>
        <div>{!first && <Router routes={routes} />}</div>
      </>
    );
    const { rerender, root } = mount(at(false));
    rerender(at(true));
    await routes.group.about.routeTo();
    expect(root.innerHTML).toBe("<div><p>about</p></div><div></div>");
  });

  test("uses the default router even when another exists", async () => {
    const other = makeRouter(routes, "/about");
    const { text } = mount(<Router routes={routes} />);
    expect(text()).toBe("/");
    await navigate("/nowhere");
    expect([location.pathname, other.address()]).toEqual(["/nowhere", "/about"]);
  });

  test("a second one is an error that points to layouts", () => {
    mount(<Router routes={routes} />);
    expect(() => mount(<Router routes={routes} />)).toThrow("use layouts");
  });

  test("so is one inside a page", async () => {
    const home = page("/", {
      renderComponent: () => <Router routes={routes} />,
      renderError: ({ error }) => error.message,
    });
    const { text } = mount(<Router routes={{ home }} />);
    await flush();
    expect(text()).toContain("use layouts");
  });

  test("without routes, says so", () => {
    expect(() => mount(<Router />)).toThrow("<Router> has no routes");
  });

  test.each([
    ["during the first render", (go) => go()],
    ["in a layout effect", (go) => useLayoutEffect(go, [])],
    ["in an effect", (go) => useEffect(go, [])],
  ])("routeTo %s navigates", async (_, useTrigger) => {
    let shownOnResolve;
    const go = () => void routes.group.about.routeTo().then(() => (shownOnResolve = text()));
    const home = page("/", { renderComponent: () => useTrigger(go) });
    const { text } = mount(<Router routes={{ ...routes, home }} />);
    await vi.waitFor(() => expect(shownOnResolve).toBe("about"));
  });

  test("a test can await routeTo inside act()", async () => {
    const { text } = mount(<Router routes={routes} />);
    await act(() => routes.group.about.routeTo());
    expect(text()).toBe("about");
  });
});

describe("routes made anew on every render", () => {
  test("keep the page's state, use the newest renderComponent, and load nothing again", async () => {
    const loader = vi.fn();
    const app = (label) => {
      const parent = createLayout({
        routePattern: "/",
        loader,
        renderComponent: ({ children }) => [label, children],
      });
      const renderComponent = () => [useState(label)[0], <Counter key="counter" label={label} />];
      return <Router routes={{ home: page("/", { parent, loader, renderComponent }) }} />;
    };
    const { root, text, rerender } = mount(app("a"));
    await press(root);
    rerender(app("b"));
    await flush();
    expect(text()).toBe("bab1");
    expect(loader).toHaveBeenCalledTimes(2);
  });

  test("also when the page is asynchronous", async () => {
    const app = (label) => (
      <Router
        routes={{
          home: createAsyncRoute({
            routePattern: "/",
            renderComponent: async () => <Counter label={label} />,
          }),
        }}
      />
    );
    const { root, text, rerender } = mount(app("a"));
    await flush();
    await press(root);
    rerender(app("b"));
    await flush();
    expect(text()).toBe("b1");
  });

  test("are the same routes to the hooks of their older copies", () => {
    const old = page("/[id]");
    const { text } = open(
      { fresh: page("/[id]", { renderComponent: () => old.useParams().id }) },
      "/7",
    );
    expect(text()).toBe("7");
  });

  test("match again when the set changes", async () => {
    const { text, rerender } = mount(<Router routes={{}}>gone</Router>);
    rerender(<Router routes={{ home: page("/") }}>gone</Router>);
    await flush();
    expect(text()).toBe("/");
  });

  test("layouts with one pattern are told apart by their order", async () => {
    const shell = (name) =>
      createLayout({
        routePattern: "/",
        loader: () => name,
        renderComponent: ({ loaderData, children }) => [loaderData, children],
      });
    const { router, text } = open(
      { a: page("/a", { parent: shell("first") }), b: page("/b", { parent: shell("second") }) },
      "/a",
    );
    await router.navigate("/b");
    expect(text()).toBe("second/b");
  });
});

describe("a page is remounted", () => {
  const renderComponent = () => <Counter />;
  const routes = {
    order: page("/order/[id]", {
      renderComponent,
      searchParamsValidator: z.object({ q: z.string().optional() }),
    }),
    other: page("/other/[id]", { renderComponent }),
    kept: page("/kept/[id]", {
      remount: false,
      renderComponent: ({ id }) => <Counter label={id} />,
    }),
  };

  test.each([
    ["for other params", "/order/1", "/order/2", "0"],
    ["for another route with the same component", "/order/1", "/other/1", "0"],
    ["never for query, hash or state", "/order/1", "/order/1?q=a#b", "1"],
    ["nor for another spelling of its path", "/order/1", "/ORDER/%31/", "1"],
    ["nor, with remount: false, for params", "/kept/a", "/kept/b", "b1"],
  ])("%s", async (_, from, to, expected) => {
    const { router, root, text } = open(routes, from);
    await press(root);
    await router.navigate(to, { historyState: 1 });
    expect(text()).toBe(expected);
  });

  test("while its layout stays mounted", async () => {
    const parent = createLayout({
      routePattern: "/",
      renderComponent: ({ children }) => [<Counter key="counter" />, children],
    });
    const { router, root, text } = open(
      { a: page("/a", { parent }), b: page("/b", { parent }) },
      "/a",
    );
    await press(root);
    await router.navigate("/b");
    expect(text()).toBe("1/b");
  });
});

test("useRouter gives the provider's router, and getRouter the newest not disposed", () => {
  let used;
  const first = open({
    home: page("/", {
      renderComponent: () => {
        used = useRouter();
      },
    }),
  });
  const second = makeRouter({});
  expect(used).toBe(first.router);
  expect(getRouter()).toBe(second.router);
  second.router.dispose();
  expect(getRouter()).toBe(first.router);
});

test("the innermost title wins, as text, and a page without one gets the document's own back", async () => {
  document.title = "own";
  const parent = createLayout({
    routePattern: "/shop",
    title: "Shop",
    renderComponent: ({ children }) => children,
  });
  const { router } = open(
    {
      home: page("/"),
      index: page("/", { parent }),
      item: page("/[id]", {
        parent,
        loader: () => "<b>",
        title: ({ id, loaderData }) => `${id} ${loaderData}`,
      }),
    },
    "/shop/7",
  );
  expect(document.title).toBe("7 <b>");
  await router.navigate("/shop");
  expect(document.title).toBe("Shop");
  await router.navigate("/");
  expect(document.title).toBe("own");
});

test("a provider can be given another router", async () => {
  const routes = { a: page("/a"), b: page("/b") };
  const [first, second] = ["/a", "/b"].map((href) => makeRouter(routes, href).router);
  const app = (router) => (
    <RouterProvider router={router}>
      <Router />
    </RouterProvider>
  );
  const { text, rerender } = mount(app(first));
  rerender(app(second));
  expect(text()).toBe("/b");
  await second.navigate("/a");
  expect(text()).toBe("/a");
});
