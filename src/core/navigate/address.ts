import { fault, IS_FULL_BUILD } from "../../base/build.js";
import type { MoveListener, RouterHistory } from "../../base/history/history.js";
import { type Match, matchUrl, type Site } from "../../base/match/match.js";
import { splitUrl, stripBase } from "../../base/url/location.js";

/** A router's history, and its distance from the entry of the page shown. */
export class Address {
  /** How many entries the history has moved from that of the page shown. */
  offset = 0;
  /** The `url` that the router last read or wrote. Any other was written by another script. */
  #known = "";
  #edited: Match | undefined;
  /** The callbacks that wait for the router's own history move, while one is in progress. */
  #afterMove: (() => void)[] | undefined;
  #stop: (() => void) | undefined;

  constructor(
    readonly history: RouterHistory,
    readonly site: Site,
  ) {}

  /** False once the router is disposed. */
  get isOpen(): boolean {
    return !!this.#stop;
  }

  /** Starts listening at the current entry, for moves that the router did not make. */
  open(onMove: MoveListener, leavesScroll?: boolean): void {
    this.close();
    this.#stop = this.history.listen((delta, ...details) => {
      this.offset += delta;
      onMove(delta, ...details);
    }, leavesScroll);
  }

  close(): void {
    const stop = this.#stop;
    this.#stop = undefined;
    stop?.();
  }

  /** Matches the current entry. */
  read(): Match {
    const { url, state } = this.history.read();
    this.#known = url;
    this.#edited = undefined;
    return matchUrl(this.site, url, state);
  }

  /** The address, if another script has changed it since the last commit. */
  edited(): Match | undefined {
    if (this.history.read().url !== this.#known) this.#edited = this.read();
    return this.#edited;
  }

  write(url: string, state: unknown, replace: boolean): void {
    this.history.write(url, state, replace);
    this.#known = url;
    this.offset = 0;
  }

  /** Makes the current entry that of the page shown, and returns its key. */
  settle({ url }: Match): string {
    this.#known = url;
    this.#edited = undefined;
    this.offset = 0;
    return this.history.read().key;
  }

  go(delta: number, onMove: MoveListener): void {
    const waiting: (() => void)[] = [];
    this.#afterMove = waiting;
    this.history.go(delta, (moved, hasScrolled) => {
      if (this.#afterMove === waiting) this.#afterMove = undefined;
      this.offset += moved;
      onMove(moved, hasScrolled);
      for (const proceed of waiting) proceed();
    });
  }

  /** A browser finishes a move later, and that would undo a navigation started meanwhile. */
  afterMove(navigate: () => Promise<boolean>): Promise<boolean> {
    const waiting = this.#afterMove;
    return waiting ? new Promise((resolve) => waiting.push(() => resolve(navigate()))) : navigate();
  }

  /** Logs an error and returns `undefined` if the history could not store the state. */
  matchWithState(url: string, state: unknown): Match | undefined {
    try {
      return matchUrl(this.site, url, cloneState(state));
    } catch (error) {
      return void console.error(error);
    }
  }

  /** The `url` for an href on the page `from`, or `undefined` if it is outside the app. */
  resolve(href: string, from: string = this.history.read().url): string | undefined {
    const url = this.history.resolve(href, from);
    return url && stripBase(this.site.base, splitUrl(url)[0]) && url;
  }
}

export function outsideApp(href: string): Error {
  return fault(
    `Refused to go to "${href}": it is outside the app.`,
    IS_FULL_BUILD && "Use a plain <a>, or redirect(url, { external: true }).",
  );
}

/** The state as the history will give it back. Throws now what the history would throw later. */
export function cloneState(state: unknown): unknown {
  if (state === undefined) return state;
  if (!globalThis.structuredClone) {
    throw fault(
      "historyState needs structuredClone, which is missing here.",
      IS_FULL_BUILD &&
        "Jest's jsdom environment leaves it out: add it to the globals of your tests.",
    );
  }
  try {
    return structuredClone(state);
  } catch (error) {
    throw new Error(`historyState must be plain data that can be cloned. ${error}`);
  }
}
