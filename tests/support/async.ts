export function deferred() {
  const result = {};
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  return result;
}

/** Lets every pending microtask run, also under fake timers. */
export async function flush() {
  for (let turn = 0; turn < 50; turn++) await undefined;
}

/** How many of the referenced objects outlive a garbage collection. */
export async function countAlive(references) {
  // A weak reference holds its target until the end of the task that last touched it.
  for (let round = 0; round < 3; round++) {
    await new Promise((resolve) => setTimeout(resolve));
    globalThis.gc();
  }
  return references.filter((reference) => reference.deref()).length;
}

/** In bytes, and the least of several readings: one can be 200 kB too high after a collection. */
export async function heapSize() {
  const sizes = [];
  for (let round = 0; round < 6; round++) {
    await new Promise((resolve) => setTimeout(resolve));
    globalThis.gc();
    sizes.push(process.memoryUsage().heapUsed);
  }
  return Math.min(...sizes);
}
