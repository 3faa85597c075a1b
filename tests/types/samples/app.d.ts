// What the samples in the docs leave to the reader's app.
declare const routes: typeof import("./readme").routes;
declare const router: import("preact-signpost").RouterInstance;
declare const session: import("@preact/signals").Signal<string | undefined>;
declare function fetchOrder(
  user: string,
  id: number,
  signal: AbortSignal,
): Promise<{ total: number } | undefined>;
