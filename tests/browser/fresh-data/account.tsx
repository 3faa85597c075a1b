// A private page, and the places from which the news that the user is signed out can reach it.
import { createRoute, redirect } from "preact-signpost";

async function callApi(from) {
  await new Promise((resolve) => setTimeout(resolve, 100));
  if (window.expiresIn !== from) return;
  window.expiresIn = undefined;
  sessionStorage.isSignedOut = true;
  throw redirect("/outside.html", { external: true, signedOut: true });
}

export const account = createRoute({
  routePattern: "/account/[tab?]",
  async guard() {
    await callApi("guard");
    if (sessionStorage.isSignedOut) throw redirect("/other");
  },
  loader: () => callApi("loader"),
  renderComponent: () => (
    <>
      <h1>Private</h1>
      <account.Link tab="billing">Billing</account.Link>
    </>
  ),
});

// A page from the back/forward cache keeps this set, and each frame adds the heading that it shows.
window.seenOnReturn = new Set();
function look() {
  const heading = document.querySelector("h1");
  window.seenOnReturn.add(
    heading.checkVisibility({ visibilityProperty: true }) && heading.textContent,
  );
  requestAnimationFrame(look);
}
addEventListener("pageshow", ({ persisted }) => persisted && look());
