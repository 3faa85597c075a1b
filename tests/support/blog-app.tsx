import { signal } from "@preact/signals";
import { createLayout, useAction, useBlocker } from "preact-signpost";
import * as z from "zod";
import { open, page } from "./app.tsx";
import { deferred, flush } from "./async.ts";

/**
 * A loader that answers at once, by default with its name and the number of the call. After
 * `hold()` it waits for `answer` or `fail`, which settle its newest call.
 */
export function stubLoader(name) {
  const stub = {
    calls: [],
    give: () => `${name}${stub.calls.length}`,
    loader(props, args) {
      const call = { ...deferred(), ...args, props };
      stub.calls.push(call);
      return stub.give(props, args, call);
    },
    hold() {
      stub.give = (_props, _args, call) => call.promise;
    },
    answer(value, index = -1) {
      stub.calls.at(index).resolve(value);
      return flush();
    },
    fail(error, index = -1) {
      stub.calls.at(index).reject(error);
      return flush();
    },
  };
  return stub;
}

/**
 * A shell around a feed at `/` and articles at `/[id]`, which shows as "shell1(feed1)". Both pages
 * have a text field, a blocker and an action. `options` has more options for each level, and for the
 * `action` and the `router`; `gives` has what each loader answers at first.
 */
export function blogApp(href = "/", { gives = {}, ...options } = {}) {
  const stubs = {};
  const optionsOf = (name) => {
    stubs[name] = stubLoader(name);
    if (gives[name]) stubs[name].give = gives[name];
    return { loader: stubs[name].loader, ...options[name] };
  };
  const editor = { isDirty: signal(false) };
  function Editor() {
    editor.held = useBlocker(editor.isDirty);
    editor.action = useAction({ validator: z.any(), run: (write) => write?.(), ...options.action });
    return <input />;
  }
  const renderComponent = ({ loaderData }) => [<Editor key="editor" />, textOf(loaderData)];

  const shell = createLayout({
    routePattern: "/",
    renderComponent: ({ loaderData, children }) => [textOf(loaderData), "(", children, ")"],
    ...optionsOf("shell"),
  });
  const feed = page("/", {
    parent: shell,
    searchParamsValidator: z.object({ page: z.number().default(1), view: z.string().optional() }),
    renderComponent,
    ...optionsOf("feed"),
  });
  const article = page("/[id]", { parent: shell, renderComponent, ...optionsOf("article") });
  const routes = {
    feed,
    article,
    about: page("/about", options.about),
    signIn: page("/sign-in", options.signIn),
  };
  const view = { renderError: ({ error }) => `failed: ${error.message}` };
  const app = open(routes, href, { view, ...options.router });
  const events = [];
  app.router.onNavigated(({ type, location }) => events.push(`${type} ${location.href}`));

  return {
    ...app,
    ...routes,
    routes,
    shell,
    stubs,
    editor,
    /** The navigations since this was last asked. */
    navigations: () => events.splice(0),
    /** How often the loaders of the shell, the feed and the articles have been called. */
    counts: () => Object.values(stubs).map(({ calls }) => calls.length),
    /** Types a text, so that the page's blocker blocks. */
    type(text) {
      app.root.querySelector("input").value = text;
      editor.isDirty.value = true;
    },
    typed: () => app.root.querySelector("input")?.value,
    async visit(...hrefs) {
      for (const href of hrefs) await app.router.navigate(href);
    },
  };
}

/** As `blogApp`, once its first page has been shown and reported. */
export async function openBlog(href, options) {
  const app = blogApp(href, options);
  await app.router.load();
  await flush();
  app.navigations();
  return app;
}

/** Data as text. A deferred part shows its status, or its value with "…" while it is refreshing. */
function textOf(data) {
  if (!data || typeof data !== "object") return `${data}`;
  if (!("peek" in data)) return Object.values(data).map(textOf).join(" ");
  const { status, value, refreshing } = data.value;
  return status === "done" ? `${value}${refreshing ? "…" : ""}` : status;
}
