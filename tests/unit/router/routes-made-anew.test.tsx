import { useState } from "preact/hooks";
import { createAsyncRoute, createLayout, Router } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { mount, open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";
import { Counter, press } from "../../support/counter.tsx";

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
