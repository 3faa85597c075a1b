import * as Dialog from "@radix-ui/react-dialog";
import * as signpost from "preact-signpost";
import { app, photoLevel, routes, shell } from "./routes.tsx";

const { createHashHistory, createModal, createRoute, hydrateApp, Router } = signpost;

const drawer = createModal({
  render: ({ children, close }) => (
    <Dialog.Root open={signpost.useIsPageActive()} onOpenChange={close}>
      <Dialog.Portal>
        <Dialog.Overlay />
        <Dialog.Content class="sheet" aria-describedby={undefined}>
          <Dialog.Title>Drawer</Dialog.Title>
          {children}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  ),
});
routes.drawer = createRoute({
  routePattern: "/drawer/[id]",
  parent: shell,
  ...photoLevel("drawer", drawer),
});

const uncaught = [];
addEventListener("error", (event) => uncaught.push(event.message));
addEventListener("unhandledrejection", (event) => uncaught.push(String(event.reason)));
const $ = (selector) =>
  [...document.querySelectorAll(selector)].findLast((node) => node.getClientRects().length);
Object.assign(window, signpost, { app, routes, shell, uncaught, $ });

// The start of the path chooses the set-up.
const options = {
  hash: { history: createHashHistory() },
  // A browser would limit the rate of writes, and keep only its last entries.
  memory: { history: signpost.createMemoryHistory() },
  app: { base: "/app" },
  served: { base: "/served" },
  animated: { base: "/animated", viewTransition: true },
}[location.pathname.split("/")[1]];

window.servedNode = document.querySelector("section");
signpost.interceptLinks();
hydrateApp(
  <Router
    renderError={({ error, retry }) => (
      <>
        <h1>failed: {error.message}</h1>
        <input type="button" id="retry" value="Retry" onClick={retry} />
      </>
    )}
  >
    <h1>not found</h1>
  </Router>,
  document.getElementById("app"),
  { routes, ...options },
).then((router) => Object.assign(window, { router }));
