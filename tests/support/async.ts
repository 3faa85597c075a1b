export function deferred() {
  const result = {};
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  return result;
}

/** Lets every pending microtask run, also under fake timers. */
export async function flush() {
  for (let turn = 0; turn < 50; turn++) await undefined;
}

async function collectGarbage() {
  // A weak reference holds its target until the end of the task that last touched it.
  await new Promise((resolve) => setTimeout(resolve));
  globalThis.gc();
}

/** How many of the referenced objects outlive a garbage collection. */
export async function countAlive(references) {
  for (let round = 0; round < 3; round++) await collectGarbage();
  return references.filter((reference) => reference.deref()).length;
}

/** In bytes, and the least of several readings: one can be 200 kB too high after a collection. */
export async function heapSize() {
  const sizes = [];
  for (let round = 0; round < 6; round++) {
    await collectGarbage();
    sizes.push(process.memoryUsage().heapUsed);
  }
  return Math.min(...sizes);
}
