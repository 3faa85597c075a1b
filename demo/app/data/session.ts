import { type Signal, signal } from "@preact/signals";

/** The name of whoever is signed in. It lasts until the page is reloaded. */
export const user: Signal<string | undefined> = signal();

/** The ids of the saved trails. */
export const saved: Signal<number[]> = signal([42, 117, 256]);
