// Whether the response to a bare `fetch(url)` can stand in for that of another request.

/** A parameter of a media type that may select another representation, such as `version`. */
const PARAMETER = /;(?!\s*(q|charset)=)/i;

/** Whether the server would get what a bare `fetch` sends, but for the types that it accepts. */
export function hasDefaultOptions(request: Request): boolean {
  const isOwn = new URL(request.url).origin === location.origin;
  return (
    // A GET has no body for its Content-Type to describe.
    [...request.headers].every(
      ([name, value]) => /^(accept|content-type)$/.test(name) && !PARAMETER.test(value),
    ) &&
    request.credentials !== (isOwn ? "omit" : "include") &&
    (isOwn || request.mode === "cors") &&
    request.cache === "default" &&
    request.redirect === "follow" &&
    request.referrer === "about:client" &&
    !request.referrerPolicy &&
    !request.integrity
  );
}

/** Whether the response has the type that the request prefers. */
export function isAcceptable(request: Request, response: Response): boolean {
  const weightOf = (range: string): number => Number(/;\s*q=([\d.]+)/i.exec(range)?.[1] ?? 1);
  const ranges = (request.headers.get("accept") ?? "*/*").split(",");
  const preferred = typeOf(ranges.sort((a, b) => weightOf(b) - weightOf(a))[0]);
  return preferred === "*/*" || preferred === typeOf(response.headers.get("content-type"));
}

/** Whether a cookie could have changed it. A redirect may be one to a sign-in page. */
export function mayDependOnSession({ redirected, headers }: Response): boolean {
  return redirected || /cookie|\*/i.test(headers.get("vary") ?? "");
}

function typeOf(mediaType: string | null | undefined): string | undefined {
  return mediaType?.split(";")[0]?.trim().toLowerCase();
}
