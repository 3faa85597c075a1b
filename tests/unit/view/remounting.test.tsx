import { createLayout } from "preact-signpost";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { open, page } from "../../support/app.tsx";
import { Counter, press } from "../../support/counter.tsx";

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
