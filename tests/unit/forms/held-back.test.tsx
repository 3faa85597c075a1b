// A blocker holds Back by undoing it. A write may reload the page at any moment of that.
import {
  createLayout,
  createMemoryHistory,
  navigate,
  useAction,
  useBlocker,
} from "preact-signpost";
import { expect, test } from "vitest";
import { answerableRuns } from "../../support/action-app.tsx";
import { captureErrors, open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";

/** At `/form`, which blocks. As in a browser, a move through the history ends later. */
async function formApp() {
  const loads = answerableRuns();
  const moves = [];
  let action;
  const form = page("/form", {
    loader: loads.run,
    renderComponent() {
      useBlocker(true);
      action = useAction({ run() {} });
      return <textarea />;
    },
  });
  const memory = createMemoryHistory("/");
  const history = { ...memory, go: (...args) => moves.push(() => memory.go(...args)) };
  const app = open({ home: page("/"), form }, "/", { history });
  navigate("/form");
  await loads.answerAll();
  const steps = {
    write: () => action.submit(),
    back: () => navigate(-1),
    move: () => moves.shift()?.(),
    load: loads.answerAll,
  };
  return { ...app, steps };
}

test.each([
  ["ends while Back is being undone", "back move write load move"],
  ["has its data while Back is being undone", "write back move load move"],
  ["is still loading at a second Back", "write back move move back move load move"],
])("when a write %s, the page and its address stay", async (_, order) => {
  const { steps, root, address } = await formApp();
  root.querySelector("textarea").value = "typed";
  for (const name of `${order} move move load write load`.split(" ")) {
    steps[name]();
    await flush();
  }
  expect([root.querySelector("textarea")?.value, address()]).toEqual(["typed", "/form"]);
});

test("text that is typed between a loader's failure and its error view stays", async () => {
  const errors = captureErrors();
  const [outer, inner] = [answerableRuns(), answerableRuns()];
  let action;
  let isDirty = false;
  const parent = createLayout({
    routePattern: "/",
    loader: outer.run,
    renderComponent: ({ children }) => children,
  });
  const form = page("/", {
    parent,
    loader: inner.run,
    renderComponent() {
      useBlocker(() => isDirty);
      action = useAction({ run() {} });
      return <textarea />;
    },
  });
  const { root } = open({ form });
  await Promise.all([outer.answerAll(), inner.answerAll()]);
  const box = root.querySelector("textarea");

  const sent = action.submit();
  await flush();
  inner[1].reject(new Error("down"));
  await flush();
  isDirty = true;
  await outer.answerAll();
  inner[2]?.reject(new Error("still down"));
  expect([await sent, root.querySelector("textarea")]).toEqual([true, box]);
  expect([outer.length, errors()]).toEqual([2, ["Error: still down"]]);
});
