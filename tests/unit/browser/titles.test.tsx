import { effect } from "@preact/signals";
import { createLayout } from "preact-signpost";
import { expect, onTestFinished, test } from "vitest";
import { open, page } from "../../support/app.tsx";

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

test("an effect on the location sees the new page's title", async () => {
  const { router } = open({ a: page("/", { title: "A" }), b: page("/b", { title: "B" }) });
  const seen = [];
  onTestFinished(effect(() => void seen.push(`${router.location.value.href} ${document.title}`)));
  await router.navigate("/b");
  expect(seen).toEqual(["/ A", "/b B"]);
});
