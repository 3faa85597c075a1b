// An app whose user is in a cookie, so that tabs and documents share them. With `?released` it runs
// on 0.3, and under `/other` it is another app.
import { render } from "preact";
import * as current from "preact-signpost";
import * as released from "released-signpost";

const signpost = location.search.includes("released") ? released : current;
const { createCache, createRoute, createRouter, redirect, Router, RouterProvider } = signpost;

const user = () => /user=(\w+)/.exec(document.cookie)?.[1];
const signedOut = () => redirect(`${base}/sign-in`, { signedOut: true });
const base = location.pathname.startsWith("/other") ? "/other" : "";
const app = { id: Math.random(), loads: 0, sent: [], answers: [], wasHiddenAtLoad: [] };

function Me({ name }) {
  app.save = signpost.useAction({
    queue: true,
    refresh: [],
    run(text) {
      app.sent.push(`${user()}: ${text}`);
      return new Promise((resolve) => app.answers.push(resolve));
    },
  });
  app.signOut = signpost.useAction({
    run() {
      app.signIn("");
      throw signedOut();
    },
  });
  app.held = signpost.useBlocker(() => !!app.isDirty);
  return (
    <>
      <h1>{name}</h1>
      <input />
    </>
  );
}

const me = createRoute({
  routePattern: "/me/[n]",
  cache: createCache({ staleTime: 60_000 }),
  async loader() {
    app.loads++;
    app.wasHiddenAtLoad.push(getComputedStyle(document.body).visibility === "hidden");
    if (app.failsWith401 && !user()) throw new Error("401");
    if (!user()) throw signedOut();
    return user();
  },
  renderComponent: ({ loaderData }) => <Me name={loaderData} />,
});
const signIn = createRoute({ routePattern: "/sign-in", renderComponent: () => <h1>Sign in</h1> });

app.router = createRouter({ routes: { me, signIn }, base });
// biome-ignore lint/suspicious/noDocumentCookie: the loader reads it synchronously.
app.signIn = (name) => (document.cookie = `user=${name}; path=/`);
window.app = app;
render(
  <RouterProvider router={app.router}>
    <Router />
  </RouterProvider>,
  document.getElementById("app"),
);
