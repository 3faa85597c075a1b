import { useState } from "preact/hooks";
import { createAsyncRoute, createLayout, navigate, Router, useRouter } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { mount, open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";
import { searchParamsValidator } from "../../support/list-app.tsx";

describe("only readers render", () => {
  test("when one key changes", async () => {
    const renders = [];
    const counted = (name, read) => (props) => {
      renders.push(name);
      useState();
      return [read(props), props.children];
    };
    const Params = counted("params", () => list.useParams().kind);
    const Query = counted("query", () => list.useQueryParams().page);
    const Match = counted("match", () => list.useMatch().queryParams.page);
    const PageValue = counted("page value", () => list.useQuerySignal("page").value);
    const PageText = counted("page as text", () => list.useQuerySignal("page"));
    const Tags = counted("tags", () => list.useQuerySignal("tag").value);
    const parent = createLayout({
      routePattern: "/",
      renderComponent: counted("layout", (props) => props.queryParams.none),
    });
    const list = page("/[kind]", {
      parent,
      searchParamsValidator,
      loader: ({ queryParams }) => queryParams.page,
      renderComponent: counted("page", () =>
        [Params, Query, Match, PageValue, PageText, Tags].map((Part) => <Part key={Part} />),
      ),
    });
    const routes = { list };
    const App = () => [
      useRouter().location.value.search.length > 99,
      <Router key="router" routes={routes} />,
    ];
    history.replaceState(null, "", "/x");
    const { text } = mount(<App />);
    await flush();

    renders.length = 0;
    await list.setQueryParams({ page: 2 });
    expect([renders.sort(), text()]).toEqual([["match", "page value", "query"], "x2222"]);
    renders.length = 0;
    await navigate("?page=2&unknown=1");
    expect(renders).toEqual([]);
  });

  test.each([
    ["is not called again if it did not read the query", () => "", 1, ""],
    ["is called again if it did, even late", (props) => props.queryParams.page, 2, "2"],
  ])("an asynchronous renderComponent %s", async (_, read, calls, expected) => {
    const renderComponent = vi.fn((props) => Promise.resolve().then(() => read(props)));
    const list = createAsyncRoute({ routePattern: "/", searchParamsValidator, renderComponent });
    const { router, text } = open({ list });
    await router.load();
    await list.setQueryParams({ page: 2 });
    expect([renderComponent.mock.calls.length, text()]).toEqual([calls, expected]);
  });

  test("props that an asynchronous page reads later are current", async () => {
    const renderComponent = vi.fn(async () => null);
    const list = createAsyncRoute({
      routePattern: "/",
      searchParamsValidator,
      renderComponent,
    });
    await open({ list }).router.load();
    await list.setQueryParams({ page: 2 });
    const [props] = renderComponent.mock.calls[0];
    expect([props.queryParams.page, "loaderData" in props]).toEqual([2, false]);
  });
});

test("useMatch works anywhere", async () => {
  const item = page("/[id]");
  const Badge = () => `${item.useMatch()?.id} `;
  const { text } = open({ item }, "/", { outside: <Badge /> });
  expect(text()).toBe("undefined not found");
  await navigate("/7");
  expect(text()).toBe("7 /[id]");
});

test("a component outside the page can use its hooks for as long as useMatch says so", async () => {
  const item = page("/[id]");
  const Id = () => item.useParams().id;
  const Header = () => (item.useMatch() ? <Id /> : "none");
  const { text } = open({ item }, "/", { outside: <Header /> });
  for (const [href, expected] of [
    ["/1", "1/[id]"],
    ["/2", "2/[id]"],
    ["/", "nonenot found"],
  ]) {
    await navigate(href);
    expect(text()).toBe(expected);
  }
});
