// The Vite plugin imports this into each module that has an `earlyFetch`.
//
// `<link rel="preload" as="fetch">` would need none of it, but changes what an app does: Chromium
// gives its answer to a request with other headers, an unused one is still served after a write,
// and WebKit sends the request again.

import { hasWindow } from "../../base/history/has-window.js";
import { parseUrl } from "../../base/url/location.js";
import { attempt } from "../../base/url/values.js";
import { observeRouters } from "../../core/session/routers.js";
import { ORDER } from "../order.js";

/** What the inline script leaves for the bundle. */
export interface EarlyResponses {
  /** By the address that `earlyFetch` gave. One that failed is `undefined`. */
  responses: Record<string, Promise<Response | undefined>>;
  /** The `fetch` that it found. */
  send: typeof fetch;
  /** The one that it put in its place, which calls `take`. */
  wrapper?: typeof fetch;
  take?: typeof fetch | undefined;
}

declare global {
  var __signpostEarly: EarlyResponses | undefined;
}

/** Time for the first page's effects to ask, where no loader does. */
const GRACE = 1000;

/** Gives each early response to the first `fetch` that asks for the same, during the first load. */
export function handOverEarlyResponses(): void {
  const early = hasWindow() && window.__signpostEarly;
  if (!early) return;
  window.__signpostEarly = undefined;
  const { send } = early;
  const responses = new Map(
    Object.entries(early.responses).map(([address, response]) => [
      parseUrl(address, document.baseURI)?.href,
      response,
    ]),
  );

  // What nobody has asked for by now may be out of date when somebody does.
  const finish = (): void => {
    responses.clear();
    early.take = undefined;
    if (window.fetch === early.wrapper) window.fetch = send;
  };

  early.take = async (input, init) => {
    const method = init?.method ?? (input as Request).method ?? "GET";
    const request = /^get$/i.test(method) && attempt(() => new Request(input, init));
    if (!request) finish();
    const waiting = request && isPlain(request) && responses.get(request.url);
    if (!request || !waiting) return send(input, init);

    responses.delete(request.url);
    const response = await Promise.race([waiting, whenAborted(request.signal)]);
    // An aborted request is not sent, and rejects as the browser would have it.
    return response && isAcceptable(request, response) ? response : send(input, init);
  };

  observeRouters(({ navigator, screen, isEmbedded }) => {
    if (isEmbedded) return;
    navigator.use(ORDER.ahead, {
      onStart: () => screen.page.peek().navigation && finish(),
      onArrive: () => setTimeout(finish, GRACE),
    });
  });
}

/** Whether a server would be sent what the early request sent. A GET has no body to have a type. */
function isPlain({
  url,
  headers,
  credentials,
  mode,
  cache,
  redirect,
  integrity,
}: Request): boolean {
  const isOwn = new URL(url).origin === location.origin;
  return (
    [...headers.keys()].every((name) => name === "accept" || name === "content-type") &&
    credentials !== (isOwn ? "omit" : "include") &&
    (isOwn || mode === "cors") &&
    cache === "default" &&
    redirect === "follow" &&
    !integrity
  );
}

/** The early request took any type, so its answer does for one that asks for the type that came. */
function isAcceptable({ headers, signal }: Request, response: Response): boolean {
  const typeOf = (text: string | null): string | undefined => text?.split(/[,;]/)[0]?.trim();
  const wanted = typeOf(headers.get("accept")) ?? "*/*";
  const fits = wanted === "*/*" || wanted === typeOf(response.headers.get("content-type"));
  return fits && !signal.aborted;
}

function whenAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    signal.addEventListener("abort", () => resolve());
  });
}
