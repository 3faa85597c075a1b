/** Logs what a step throws, so that the navigation which it is part of goes on. */
export function orLog(step: () => void): void {
  try {
    step();
  } catch (error) {
    console.error(error);
  }
}
