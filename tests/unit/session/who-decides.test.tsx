import {
  createLayout,
  invalid,
  navigate,
  notFound,
  redirect,
  refresh,
  useAction,
  useBlocker,
} from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { actionApp, answerableRuns } from "../../support/action-app.tsx";
import { captureErrors, makeRouter, open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";

test("signing in runs the root's loader once, though a guard then redirects", async () => {
  let user;
  let signIn;
  const loader = vi.fn(async () => user);
  const root = createLayout({
    routePattern: "/",
    loader,
    renderComponent: (props) => props.children,
  });
  const form = page("/sign-in", {
    parent: root,
    async guard(_, { dataOf }) {
      if (await dataOf(root)) throw redirect("/");
    },
    renderComponent() {
      signIn = useAction({ run: () => (user = "ann") });
    },
  });
  const app = open({ form, home: page("/", { parent: root }) }, "/sign-in");
  await flush();
  loader.mockClear();
  await signIn.submit();
  expect([app.address(), loader.mock.calls.length]).toEqual(["/", 1]);
});

test("a loader that signs the user in and redirects has the root's loader run again", async () => {
  let user = "nobody";
  const root = createLayout({
    routePattern: "/",
    loader: () => user,
    renderComponent: ({ loaderData }) => loaderData,
  });
  async function loader() {
    user = await "ann";
    throw redirect("/");
  }
  const routes = {
    back: page("/callback", { parent: root, loader }),
    home: page("/", { parent: root }),
  };
  const app = open(routes, "/callback");
  await flush();
  expect(app.text()).toBe("ann");
});

describe("an action's redirect", () => {
  async function savingApp() {
    const app = { runs: answerableRuns(), loads: answerableRuns(), saved: "old" };
    const shell = createLayout({
      routePattern: "/",
      renderComponent({ children }) {
        app.save = useAction(app.runs);
        return children;
      },
    });
    function Blocker() {
      app.held = useBlocker(() => !!app.isDirty);
    }
    const other = page("/other", {
      parent: shell,
      loader() {
        const { saved } = app;
        return app.loads.run().then(() => saved);
      },
      renderComponent: ({ loaderData }) => loaderData,
    });
    const routes = { other, form: page("/form", { parent: shell }), done: page("/done") };
    Object.assign(app, open(routes, "/other", { outside: <Blocker /> }));
    await app.loads.answerAll();
    await navigate("/form");
    app.finish = async () => {
      app.saved = "new";
      app.runs[0].reject(redirect("/done"));
      await flush();
      await app.loads.answerAll();
    };
    return app;
  }

  test.each([
    ["a link that is loading", "/other", false],
    ["a link that has arrived", "/other", true],
    ["a Back that is loading", -1, false],
    ["a Back that has arrived", -1, true],
  ])("loses to %s, whose page has the written data", async (_, to, hasArrived) => {
    const app = await savingApp();
    const sent = app.save.submit();
    navigate(to);
    await (hasArrived ? app.loads.answerAll() : flush());
    await app.finish();
    expect([await sent, app.address(), app.text()]).toEqual([true, "/other", "new"]);
  });

  test.each([
    ["a link from before the submission", () => navigate("/other"), () => {}],
    ["a change of the query", () => {}, () => navigate("/form?a=1")],
  ])("wins over %s", async (_, before, after) => {
    const app = await savingApp();
    before();
    app.save.submit();
    after();
    await app.finish();
    expect(app.address()).toBe("/done");
  });

  test("wins over a link that a blocker holds", async () => {
    const app = await savingApp();
    app.save.submit();
    app.isDirty = true;
    navigate("/other");
    await flush();
    app.isDirty = false;
    await app.finish();
    expect(app.address()).toBe("/done");
  });
});

describe("what must be thrown, and is returned,", () => {
  test.each([
    ["a redirect", () => redirect("/other")],
    ["notFound()", notFound],
    ["a promise of notFound()", async () => notFound()],
  ])("is a loader's error: %s", async (_, loader) => {
    const errors = captureErrors();
    const { router } = open({ home: page("/", { loader }), other: page("/other") });
    expect((await router.load()).status).toBe(500);
    await flush();
    expect(errors()).toEqual([expect.stringMatching(/loader of "\/" returned what it must throw/)]);
  });

  test("fails a refresh, and the old data stays", async () => {
    const errors = captureErrors();
    const answers = ["data", notFound()];
    const { router } = makeRouter({ home: page("/", { loader: () => answers.shift() }) });
    await router.load();
    expect([await refresh(), router.matches.value[0].loaderData]).toEqual([false, "data"]);
    expect(errors()).toHaveLength(1);
  });

  test("is an action's error: invalid()", async () => {
    const { action } = await actionApp({ run: () => invalid({ text: "is taken" }) });
    expect(await action.submit()).toBe(false);
    expect(action.error.value.message).toMatch(/returned invalid\(\)\. Throw it/);
  });

  test("is logged, and the action succeeds: a redirect", async () => {
    const errors = captureErrors();
    const { action, address } = await actionApp({ run: () => redirect("/other") });
    expect([await action.submit(), address()]).toEqual([true, "/"]);
    expect(errors()).toEqual([expect.stringMatching(/returned a redirect.*Throw it/)]);
  });
});
