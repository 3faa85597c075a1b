// A blocker holds Back by undoing it. A write may reload the page at any moment of that.
import { createMemoryHistory, navigate, useAction, useBlocker } from "preact-signpost";
import { expect, test } from "vitest";
import { answerableRuns } from "../../support/action-app.tsx";
import { open, page } from "../../support/app.tsx";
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
