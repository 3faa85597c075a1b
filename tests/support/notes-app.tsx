import { redirect, useAction, useBlocker } from "preact-signpost";
import { answerableRuns } from "./action-app.tsx";
import { open, page } from "./app.tsx";
import { flush } from "./async.ts";

export const signedOut = () => redirect("/sign-in", { signedOut: true });

/** Notes with an autosave, and with a second action beside it. Their data is the user's name. */
export async function notesApp(options, routerOptions) {
  const runs = answerableRuns();
  const app = { runs, user: "ann" };
  const note = page("/notes/[id]", {
    loader() {
      if (!app.user) throw signedOut();
      return app.user;
    },
    renderComponent({ loaderData }) {
      app.save = useAction({ run: runs.run, refresh: [], ...options });
      app.other = useAction({ run: (write) => write(), refresh: [] });
      app.held = useBlocker(() => !!app.isDirty);
      return loaderData;
    },
  });
  Object.assign(app, { note }, open({ note, signIn: page("/sign-in") }, "/notes/1", routerOptions));
  await flush();
  return app;
}
