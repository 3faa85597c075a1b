// The Vite plugin runs this before each module that has an `earlyFetch`.
//
// `<link rel="preload" as="fetch">` would need none of it, but changes what an app does: Chromium
// gives its response to a request with other headers, an unused one is still served after a write,
// and WebKit sends the request again.
import { hasWindow } from "../../base/history/has-window.js";
import { parseUrl } from "../../base/url/location.js";
import { attempt } from "../../base/url/values.js";
import { observeRouters } from "../../core/session/routers.js";
import * as ORDER from "../order.js";
import { hasDefaultOptions, isAcceptable, mayDependOnSession } from "./same-request.js";

/** The response is `undefined` if the request failed. */
type EarlyRequest = [response: Promise<Response | undefined>, controller: AbortController];

/** What the inline script leaves for the bundle. A list keeps the script short. */
export type EarlyResponses = [
  /** By the address that `earlyFetch` gave. */
  unused: Record<string, EarlyRequest>,
  /** `document.cookie` when they were sent. */
  cookie: string,
  /** The methods of the app's requests that may have been answered. `undefined` is a GET. */
  methods: Set<string | undefined>,
  send: typeof fetch,
  open: XMLHttpRequest["open"],
  /** What the script put in the place of those two. Each adds to `methods`. */
  wrappedFetch: typeof fetch,
  wrappedOpen: XMLHttpRequest["open"],
] & {
  /** While this is set, `wrappedFetch` only calls it. */
  take?: typeof fetch | undefined;
};

declare global {
  var __signpostEarly: EarlyResponses | undefined;
}

/** Time for the first page's effects to fetch, where no loader does. */
const GRACE_MS = 1000;

/** Gives each early response to the first `fetch` that asks for the same, during the first load. */
export function handOverEarlyResponses(): void {
  const early = hasWindow() && window.__signpostEarly;
  if (!early) return;
  window.__signpostEarly = undefined;
  const [unused, , methods, send, open, wrappedFetch, wrappedOpen] = early;

  early.take = (input, init) => {
    const method = init?.method ?? (input as Request | undefined)?.method;
    if (isWrite(method)) methods.add(method);
    if ([...methods].some(isWrite)) {
      finish();
      return send(input, init);
    }
    return respond(early, input, init).finally(() => methods.add(method));
  };

  // A response that is still unused may be stale by the time it is asked for.
  const finish = (): void => {
    for (const address in unused) delete unused[address];
    early.take = undefined;
    if (window.fetch === wrappedFetch) window.fetch = send;
    if (XMLHttpRequest.prototype.open === wrappedOpen) XMLHttpRequest.prototype.open = open;
  };
  observeRouters(({ navigator, screen, isEmbedded }) => {
    if (isEmbedded) return;
    navigator.use(ORDER.ahead, {
      onStart: () => screen.page.peek().navigation && finish(),
      onArrive: () => setTimeout(finish, GRACE_MS),
    });
  });
}

function isWrite(method = "GET"): boolean {
  return !/^get$/i.test(method);
}

async function respond(
  [unused, cookie, methods, send]: EarlyResponses,
  input: RequestInfo | URL,
  init: RequestInit | undefined,
): Promise<Response> {
  const hasFetched = methods.size > 0;
  const request = attempt(() => new Request(input, init));
  const found = request && hasDefaultOptions(request) && takeOut(unused, request.url);
  const signal = init?.signal ?? (input as Request | undefined)?.signal;
  if (!request || !found) return send(input, init);
  // With DevTools or Lighthouse attached, Chromium records the stack of whoever reads the cookies.
  // For a stack that has the module's top level in it, it parses the whole bundle again.
  await undefined;
  if (signal?.aborted || document.cookie !== cookie) return send(input, init);

  const [pending, controller] = found;
  signal?.addEventListener("abort", () => controller.abort(signal.reason));
  const response = await pending;
  const isUsable =
    response?.ok &&
    isAcceptable(request, response) &&
    !(hasFetched && mayDependOnSession(response));
  // With an aborted signal, `fetch` sends nothing and rejects.
  return isUsable && !signal?.aborted ? response : send(input, init);
}

function takeOut(unused: EarlyResponses[0], url: string): EarlyRequest | undefined {
  for (const [address, request] of Object.entries(unused)) {
    if (parseUrl(address, document.baseURI)?.href !== url) continue;
    delete unused[address];
    return request;
  }
  return undefined;
}
