// Pages whose actions leave for another document.
import { useLayoutEffect, useRef } from "preact/hooks";
import { createRoute, redirect, useAction, useBlocker } from "preact-signpost";
import * as z from "zod";

// A page from the back/forward cache keeps this array, and each frame adds what could be seen in it.
window.seenOnReturn = [];
addEventListener("pageshow", ({ persisted }) => {
  window.isRestored = persisted;
  if (persisted) look();
});

function look() {
  const visible = [...document.querySelectorAll("h1, h2")].filter(
    (heading) => getComputedStyle(heading).visibility === "visible",
  );
  const text = visible.map((heading) => heading.textContent).join();
  if (seenOnReturn.at(-1) !== text) seenOnReturn.push(text);
  requestAnimationFrame(look);
}

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const orders = () => Number(sessionStorage.orders ?? 0);

export const checkout = createRoute({
  routePattern: "/checkout",
  searchParamsValidator: z.object({ to: z.string() }),
  loader: () => pause(100).then(orders),
  renderComponent({ loaderData, queryParams: { to } }) {
    useBlocker(() => loaderData === 0);
    const order = useAction({
      async run() {
        sessionStorage.orders = orders() + 1;
        throw redirect(to, { external: true });
      },
    });
    async function onSubmit(event) {
      const isSuccess = await order.onSubmit(event);
      sessionStorage.answers = `${sessionStorage.answers ?? ""} ${isSuccess}`.trim();
    }
    return (
      <form onSubmit={onSubmit} aria-busy={order.pending}>
        <h1>{loaderData} orders</h1>
        <button type="submit">Pay</button>
      </form>
    );
  },
});

export const signIn = createRoute({
  routePattern: "/sign-in",
  renderComponent: () => <h1>Sign in</h1>,
});

// Firefox does not show a restored document what a later one has put in `sessionStorage`.
const storageFor = (how) => (how === "inApp" ? localStorage : sessionStorage);

export const account = createRoute({
  routePattern: "/account",
  searchParamsValidator: z.object({ how: z.enum(["reload", "refresh", "signedOut", "inApp"]) }),
  async guard({ queryParams: { how } }) {
    await pause(200);
    if (storageFor(how).isSignedOut) throw signIn.redirect();
  },
  renderComponent({ queryParams: { how } }) {
    const signOut = useAction({
      refresh: how === "refresh" ? [] : undefined,
      run() {
        storageFor(how).isSignedOut = true;
        if (how === "inApp") throw signIn.redirect({}, { signedOut: true, replace: true });
        throw redirect("/outside", { external: true, signedOut: how === "signedOut" });
      },
    });
    const ref = useRef(null);
    useLayoutEffect(() => ref.current.showModal(), []);
    return (
      <>
        <h1>Private</h1>
        <dialog ref={ref}>
          <h2>Private too</h2>
          <button type="button" onClick={() => signOut.submit()}>
            Sign out
          </button>
        </dialog>
      </>
    );
  },
});
