// Stands in for a network: an answer comes after a delay that can be aborted.
import { type Signal, signal } from "@preact/signals";

/** How many requests the app has made. */
export const requests: Signal<number> = signal(0);

export const DELAY = 300;

export function respond<T>(value: T, signal?: AbortSignal, delay = DELAY): Promise<T> {
  requests.value = requests.peek() + 1;
  return new Promise((resolve, reject) => {
    setTimeout(resolve, delay, structuredClone(value));
    signal?.addEventListener("abort", () => reject(signal.reason));
  });
}
