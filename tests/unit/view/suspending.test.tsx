import { hydrate } from "preact";
import { useState } from "preact/hooks";
import { createLayout, Router, RouterProvider } from "preact-signpost";
import { expect, test } from "vitest";
import { makeRouter, mount, open, page } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";

// Neither preact/compat nor preact-iso is loaded here, so no other code handles a thrown promise.
function createLazy() {
  const { promise, resolve, reject } = deferred();
  let isThere = false;
  const arrive = () => {
    isThere = true;
    resolve();
    return flush();
  };
  function Lazy() {
    if (!isThere) throw promise;
    return <b>lazy</b>;
  }
  return { Lazy, arrive, reject };
}

const layout = (options) =>
  createLayout({ routePattern: "/", renderComponent: ({ children }) => children, ...options });

test.each([
  ["its own pending view", () => "own", () => "layout's", "own"],
  ["else its layout's", undefined, () => "layout's", "layout's"],
  ["else the router's", undefined, undefined, "router's"],
])("a page that throws a promise shows %s, then itself", async (_, own, layouts, expected) => {
  const { Lazy, arrive } = createLazy();
  const home = page("/", {
    parent: layout({ renderPending: layouts }),
    renderPending: own,
    renderComponent: () => ["page ", <Lazy key="lazy" />],
  });
  const { text } = open({ home }, "/", { view: { renderPending: () => "router's" } });
  await flush();
  expect(text()).toBe(expected);
  await arrive();
  expect(text()).toBe("page lazy");
});

test("a rejection gives the error view", async () => {
  const { Lazy, reject } = createLazy();
  const { text } = open({
    home: page("/", { renderComponent: Lazy, renderError: (p) => p.error }),
  });
  reject("refused");
  await flush();
  expect(text()).toBe("refused");
});

test.each([[() => "wait"], [undefined]])(
  "a page that was shown keeps its state",
  async (renderPending) => {
    const { Lazy, arrive } = createLazy();
    function Page() {
      const [isOpen, setOpen] = useState(false);
      return (
        <button type="button" onClick={() => setOpen(true)}>
          {isOpen && <Lazy />}
        </button>
      );
    }
    const { root } = open({ home: page("/", { renderComponent: Page, renderPending }) });
    await flush();
    const button = root.querySelector("button");
    button.click();
    await flush();
    expect(button.style.display).toBe(renderPending ? "none" : "");
    await arrive();
    expect([root.firstChild, root.textContent, button.style.display]).toEqual([button, "lazy", ""]);
  },
);

test("while it hydrates, a page that throws a promise keeps the server's HTML", async () => {
  const { Lazy, arrive } = createLazy();
  const home = page("/", { renderComponent: () => <Lazy />, renderPending: () => "wait" });
  const { router } = makeRouter({ home });
  const { root } = mount(null);
  const holder = root.appendChild(document.createElement("div"));
  holder.innerHTML = "<b>lazy</b>";
  const served = holder.firstChild;
  hydrate(
    <RouterProvider router={router}>
      <Router />
    </RouterProvider>,
    holder,
  );
  await flush();
  expect(holder.innerHTML).toBe("<b>lazy</b>");
  await arrive();
  expect([...holder.childNodes]).toEqual([served]);
});
