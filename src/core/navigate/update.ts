import { batch, untracked } from "@preact/signals";

/** Logs what a step throws, so that the navigation continues. */
export function orLog(step: () => void): void {
  try {
    step();
  } catch (error) {
    console.error(error);
  }
}

/** Changes signals in one batch. The app's effects run at its end, and their errors are logged. */
export function update(change: () => void): void {
  orLog(() => untracked(() => batch(change)));
}
