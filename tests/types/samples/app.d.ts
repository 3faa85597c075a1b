// What the samples in the docs leave to the reader's app.
declare const routes: typeof import("./readme").routes;
declare const router: import("preact-signpost").RouterInstance;
declare const session: import("@preact/signals").Signal<string | undefined>;
declare function fetchOrder(
  user: string,
  id: number,
  signal: AbortSignal,
): Promise<{ total: number } | undefined>;

type Issue = { id: string; title: string; summary: string };
declare const api: {
  issues(query: { q: string; page: number }, signal: AbortSignal): Promise<Issue[]>;
  issue(id: string, signal?: AbortSignal): Promise<Issue>;
  comments(id: string, signal: AbortSignal): Promise<string[]>;
  create(values: { title: string; urgent: boolean }): Promise<Issue>;
  signIn(email: string): Promise<string>;
  track(view: object): void;
  report(error: unknown): void;
};
declare function General(): string;
declare function Billing(): string;
