import { signal } from "@preact/signals";
import { createLayout, useBlocker } from "preact-signpost";
import { get } from "../api.ts";

/** A test gives these the condition of a blocker. */
export const blocking = { shell: signal(false), list: signal(false) };
Object.assign(window, { blocking });

export function Blocker({ when }) {
  const blocked = useBlocker(when.value);
  return blocked && <button type="button" id="proceed" onClick={blocked.proceed} />;
}

export const shell = createLayout({
  routePattern: "/",
  earlyFetch: () => [`${import.meta.env.BASE_URL}api/me`],
  loader: () => get("me"),
  renderError({ retry }) {
    sessionStorage.errorViews = Number(sessionStorage.errorViews ?? 0) + 1;
    return (
      <h1>
        <button type="button" id="retry" onClick={retry}>
          Failed
        </button>
      </h1>
    );
  },
  renderComponent: ({ loaderData, children }) => (
    <>
      <p id="user">{loaderData}</p>
      <Blocker when={blocking.shell} />
      {children}
    </>
  ),
});
