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
type Story = { id: string; likes: number; isLiked: boolean };
declare const api: {
  issues(query: { q: string; page: number }, signal: AbortSignal): Promise<Issue[]>;
  issue(id: string, signal?: AbortSignal): Promise<Issue>;
  comments(id: string, signal: AbortSignal): Promise<string[]>;
  create(values: { title: string; urgent: boolean }): Promise<Issue>;
  signIn(email: string, password?: string): Promise<string>;
  signOut(): Promise<void>;
  me(): Promise<{ role: "admin" | "member" } | undefined>;
  tasks(project: string, query: { page: number }): Promise<{ titles: string[]; pages: number }>;
  timeline(
    tag: string | undefined,
    cursor?: string,
  ): Promise<{ events: string[]; next: string | undefined }>;
  job(id: string, signal: AbortSignal): Promise<{ percent: number }>;
  stories(tag: string | undefined): Promise<Story[]>;
  like(id: string, on: boolean): Promise<Story>;
  saveInvoice(lines: { name: string; qty: number }[]): Promise<void>;
  savePost(post: { intent: string; title: string }): Promise<void>;
  search(query: { q: string; page: number }): Promise<{ titles: string[]; pages: number }>;
  notes(): Promise<{ id: string; text: string }[]>;
  note(id: string): Promise<{ text: string }>;
  saveNote(id: string, text: string): Promise<void>;
  deleteNote(id: string): Promise<void>;
  track(view: object): void;
  report(error: unknown): void;
};
