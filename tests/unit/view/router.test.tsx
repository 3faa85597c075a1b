import { useEffect, useLayoutEffect } from "preact/hooks";
import { act } from "preact/test-utils";
import {
  createLayout,
  getRouter,
  navigate,
  Router,
  RouterProvider,
  useRouter,
} from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { makeRouter, mount, open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";
import { saying } from "../../support/build.ts";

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
    expect(() => mount(<Router routes={routes} />)).toThrow(
      saying("use layouts", "only one <Router>"),
    );
  });

  test("so is one inside a page", async () => {
    const home = page("/", {
      renderComponent: () => <Router routes={routes} />,
      renderError: ({ error }) => error.message,
    });
    const { text } = mount(<Router routes={{ home }} />);
    await flush();
    expect(text()).toContain(saying("use layouts", "only one <Router>"));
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

test("when its parent renders, neither the page nor its layout does", async () => {
  const renderPage = vi.fn(() => "page");
  const renderLayout = vi.fn(({ children }) => children);
  const parent = createLayout({ routePattern: "/", renderComponent: renderLayout });
  const routes = { home: page("/", { parent, renderComponent: renderPage }) };
  const app = (label) => <Router routes={routes}>{label}</Router>;
  const { rerender, text } = mount(app("first"));
  rerender(app("second"));
  await flush();
  expect([renderLayout.mock.calls.length, renderPage.mock.calls.length]).toEqual([1, 1]);
  await navigate("/nowhere");
  rerender(app("third"));
  await flush();
  expect(text()).toBe("third");
});
