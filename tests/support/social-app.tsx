import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import {
  createKeepAlive,
  createLayout,
  createModal,
  useAction,
  useBlocker,
  useIsPageActive,
  useModal,
} from "preact-signpost";
import * as z from "zod";
import { open, page } from "./app.tsx";
import { flush } from "./async.ts";

/**
 * A shell with a kept feed, a kept profile, a plain page and two modals. `app.give[name]` replaces
 * a loader, `app.guards[name]` is a guard, and `app.dirty` names the parts whose blockers block.
 */
export async function socialApp(
  href = "/",
  { max, renderPending, options = {}, ...routerOptions } = {},
) {
  const app = { user: "ann", loads: [], give: {}, guards: {}, parts: {}, dirty: signal([]) };
  const dialog = createModal();
  const keepAlive = createKeepAlive({ max });
  let mounts = 0;

  function Part({ name, data, children }) {
    const [mount] = useState(() => ++mounts);
    const isActive = useIsPageActive();
    const part = {
      held: useBlocker(() => app.dirty.peek().includes(name)),
      modal: useModal(),
      save: useAction({ run: (write) => write?.(), refresh: app.refresh }),
      photo: routes.photo.useMatch(),
      feed: routes.feed.useMatch(),
    };
    if (part.held) app.held = part.held;
    if (isActive || app.parts[name]?.mount === mount) app.parts[name] = { ...part, mount };
    return (
      <section data-name={name} data-text={data} data-mount={mount} data-active={`${isActive}`}>
        {children}
      </section>
    );
  }

  const level = (name, more) => ({
    searchParamsValidator: z.object({ [name]: z.string().optional() }),
    guard: () => app.guards[name]?.(),
    loader({ id, queryParams }) {
      app.loads.push(name);
      return (
        app.give[name]?.() ?? [app.user, name, id, queryParams[name]].filter(Boolean).join(" ")
      );
    },
    title: ({ loaderData }) => loaderData,
    renderComponent: ({ loaderData, children }) => (
      <Part name={name} data={loaderData}>
        {children}
      </Part>
    ),
    ...more,
    ...options[name],
  });
  const shell = createLayout({ routePattern: "/", ...level("shell") });
  const routes = {
    feed: page("/", level("feed", { parent: shell, keepAlive })),
    profile: page("/people/[id]", level("profile", { parent: shell, keepAlive })),
    about: page("/about", level("about", { parent: shell })),
    photo: page("/photos/[id]", level("photo", { parent: shell, modal: dialog })),
    compose: page("/compose", level("compose", { parent: shell, modal: dialog })),
    outside: page("/outside", level("outside")),
  };
  const view = {
    renderError({ error, retry }) {
      app.retry = retry;
      return <p data-name="error" data-text={error.message} />;
    },
    renderPending,
  };
  Object.assign(app, { shell, routes }, open(routes, href, { view, ...routerOptions }));

  const isHidden = (node) => !!node.closest('[style*="none"]');
  const nodes = (test) =>
    [...app.root.querySelectorAll("[data-name]:not([data-name=shell])")].filter(test);
  const texts = (test) => nodes(test).map((node) => node.dataset.text);
  await flush();
  return Object.assign(app, {
    node: (name) => app.root.querySelector(`[data-name=${name}]`),
    /** The page, and the modal over it if there is one. */
    shown: () =>
      [
        ...texts((node) => !isHidden(node) && !node.closest("dialog")),
        ...texts((node) => node.closest("dialog")).map((text) => `[${text}]`),
      ].join(" + "),
    hidden: () => texts(isHidden).sort(),
    async go(to, options) {
      const isShown = app.router.navigate(to, options);
      await flush();
      return { isShown };
    },
  });
}
