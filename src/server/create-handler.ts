import type { ComponentChildren } from "preact";
import { fault, IS_FULL_BUILD } from "../base/build.js";
import { hasWindow } from "../base/history/has-window.js";
import { createMemoryHistory } from "../base/history/memory.js";
import type { RegisteredContext } from "../base/match/register.js";
import { HttpError, httpError } from "../core/data/thrown.js";
import { failedOnServer } from "../core/hydration/format.js";
import { createRouter, readBase } from "../core/router/create-router.js";
import { coreOf, type RouterInstance } from "../core/router/instance.js";
import { assetsOf, type ViteManifest } from "../features/ahead/assets-of.js";
import { escapeHtml } from "./html.js";
import { checkRoutes, renderApp, type ServerOptions } from "./render-app.js";
import { inScopeOf } from "./request-scope.js";
import { parseTemplate, type Template } from "./template.js";

type PerRequest<T> = (request: Request) => T | PromiseLike<T>;

/** What `createHandler` takes. */
export interface HandlerOptions extends ServerOptions {
  /** The HTML around the app. A function makes every response `no-store`. */
  template: string | PerRequest<string>;
  /** The id of the element that the app goes into. `app` by default. */
  container?: string | undefined;
  /** Vite's manifest of the browser's build, to link the files of each page. */
  manifest?: ViteManifest | undefined;
  /** Gives a request's guards and loaders their `context`. It makes every response `no-store`. */
  context?: PerRequest<RegisteredContext> | undefined;
  /** The milliseconds after which the answer is 504. 10,000 by default. */
  timeout?: number | undefined;
  /** Gets the cause of every 5xx and failed deferred part. `console.error` by default. */
  onError?: ((error: unknown, request: Request) => unknown) | undefined;
}

/** `context` is required once the app has registered a type for it. */
type ContextOption = undefined extends RegisteredContext
  ? unknown
  : { context: PerRequest<RegisteredContext> };

type Reply = [status: number, body: string | null, headers?: Record<string, string>];

const DEFAULT_TIMEOUT_MS = 10_000;
/** `setTimeout` fires at once for any longer delay. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;
/** The status that proxies log for a client that has gone. */
const CLIENT_CLOSED_REQUEST = 499;

const AS_HTML = { "Content-Type": "text/html; charset=utf-8" };
const AS_TEXT = { "Content-Type": "text/plain; charset=utf-8" };

/**
 * Makes the function that answers a request with a page. Each request has a router of its own.
 *
 * @example
 * const handle = createHandler(<App />, { routes, template });
 * const response = await handle(request);
 */
export function createHandler(
  app: ComponentChildren,
  options: HandlerOptions & ContextOption,
): (request: Request) => Promise<Response> {
  checkRoutes(options);
  checkOptions(options);
  const { template, container = "app", manifest, context, timeout = DEFAULT_TIMEOUT_MS } = options;
  const { onError = (error) => console.error(error) } = options;
  const fixedTemplate =
    typeof template === "function" ? undefined : parseTemplate(template, container);
  const isPersonal = !!context || !fixedTemplate;

  async function templateFor(request: Request): Promise<Template> {
    return parseTemplate(await (template as PerRequest<string>)(request), container);
  }

  async function report(error: unknown, request: Request): Promise<void> {
    try {
      await onError(error, request);
    } catch (failure) {
      console.error(error, failure);
    }
  }

  async function renderPage(request: Request, router: RouterInstance): Promise<Reply> {
    const { navigator, screen } = coreOf(router);
    let fill = fixedTemplate as Template;
    if (isPersonal) {
      const contextFor = async (): Promise<unknown> => context?.(request);
      const [own, parsed] = await Promise.all([
        contextFor(),
        fixedTemplate ?? templateFor(request),
      ]);
      Object.assign(navigator, { context: own });
      fill = parsed;
    }

    const { status, redirect, title } = await router.load();
    // After an abort or a timeout, the response has been given.
    if (!navigator.address.isOpen) return [status, null];
    if (redirect) return [status, null, { Location: redirect }];

    const { failure, levels, match } = screen.page.peek();
    if (failure) failure.isReported = true;
    if (failure && status >= 500) {
      report(failure.error, request);
      // The app's error view could print the message.
      failure.error =
        failure.error instanceof HttpError
          ? httpError(status)
          : failedOnServer(match.levels[levels.length]?.definition.pattern);
    }
    const links = manifest ? linksOf(router, manifest) : "";
    const html = await renderApp(app, router, options, (error) => report(error, request));
    return [status, fill(title, links, html), AS_HTML];
  }

  /** Gives the first of the page, a failure, the timeout and the abort. */
  function reply(request: Request): Promise<Reply> {
    return new Promise((resolve) => {
      const { signal } = request;
      let router: RouterInstance | undefined;
      let isAnswered = false;

      function finish(outcome: Reply, isComplete = false): void {
        if (isAnswered) return;
        isAnswered = true;
        clearTimeout(timer);
        signal.removeEventListener("abort", onAbort);
        resolve(outcome);
        // A complete page has nothing to abort, and only a window keeps a list of routers.
        if (!isComplete || hasWindow()) router?.dispose();
      }
      function fail(error: unknown, status = 500, text = "Something went wrong."): void {
        if (!isAnswered) report(error, request);
        finish([status, text, AS_TEXT]);
      }
      function onAbort(): void {
        finish([CLIENT_CLOSED_REQUEST, null]);
      }
      function onTimeout(): void {
        const message = `"${request.url}" had no answer within ${timeout} ms.`;
        fail(new DOMException(message, "TimeoutError"), 504, "The page took too long.");
      }

      const timer = setTimeout(onTimeout, Math.min(timeout, MAX_TIMEOUT_MS));
      if (signal.aborted) return onAbort();
      signal.addEventListener("abort", onAbort);
      try {
        const history = createMemoryHistory(request.url);
        const own = createRouter({ ...options, history, context: undefined });
        router = own;
        inScopeOf(coreOf(own).site, () => renderPage(request, own)).then(
          (page) => finish(page, true),
          fail,
        );
      } catch (error) {
        fail(error);
      }
    });
  }

  return async (request) => {
    const { method } = request;
    const [status, body, given]: Reply =
      method === "GET" || method === "HEAD"
        ? await reply(request)
        : [405, null, { Allow: "GET, HEAD" }];
    const headers = { ...given };
    if (isPersonal || status >= 500) headers["Cache-Control"] = "no-store";
    return new Response(method === "HEAD" ? null : body, { status, headers });
  };
}

function checkOptions({ base, context, timeout }: HandlerOptions): void {
  readBase(base);
  if (context !== undefined && typeof context !== "function") {
    throw fault(
      "The context of createHandler must be a function of the request.",
      IS_FULL_BUILD &&
        "One value would be shared by every user. Write context: (request) => value.",
    );
  }
  if (timeout !== undefined && !(typeof timeout === "number" && timeout > 0)) {
    throw new RangeError(
      `The timeout must be a number of milliseconds above 0, and is ${timeout}.`,
    );
  }
}

function linksOf(router: RouterInstance, manifest: ViteManifest): string {
  const { scripts, styles } = assetsOf(router, manifest);
  const link = (rel: string) => (href: string) => `<link rel="${rel}" href="${escapeHtml(href)}">`;
  return [...styles.map(link("stylesheet")), ...scripts.map(link("modulepreload"))].join("");
}
