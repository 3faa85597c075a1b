import { createMemoryHistory, useAction } from "preact-signpost";
import { vi } from "vitest";
import { open, page } from "./app.tsx";
import { deferred, flush } from "./async.ts";

/** A `run` that the test answers. Each call is an item, with its `values`. */
export function answerableRuns() {
  const runs = Object.assign([], {
    run: (values) => runs[runs.push({ ...deferred(), values }) - 1].promise,
    values: () => runs.map(({ values }) => values),
    /** Lets each succeed that has no answer yet, those to come included. */
    async answerAll() {
      for (let n = 0; n < runs.length; n++) {
        runs[n].resolve();
        await flush();
      }
    },
  });
  return runs;
}

const defaultContent = ({ loaderData }) => (
  <>
    <input name="text" defaultValue="typed" />
    {loaderData}
  </>
);

/** A page with one action and its form. Its data is the number of times that its loader has run. */
export async function actionApp(options, content = defaultContent, formProps = {}) {
  const runs = answerableRuns();
  let loads = 0;
  let action;
  const form = page("/", {
    loader: async () => ++loads,
    renderComponent({ loaderData }) {
      action = useAction({ run: runs.run, ...options });
      return (
        <form onSubmit={action.onSubmit} {...formProps}>
          {content({ action, loaderData })}
        </form>
      );
    },
  });
  const leave = vi.fn();
  const app = open({ form }, "/", { history: Object.assign(createMemoryHistory("/"), { leave }) });
  await flush();
  const target = app.root.querySelector("form");
  return {
    ...app,
    action,
    runs,
    leave,
    control: (name) => target.querySelector(`[name="${name}"]`),
    send: () => action.onSubmit({ target, preventDefault() {} }),
    state: () => ({
      pending: action.pending.value,
      values: action.values.value,
      result: action.result.value,
      error: action.error.value,
      issues: action.issues.value,
    }),
  };
}
