/** Adds event listeners, and returns a function that removes them. */
export function listenTo(
  target: EventTarget,
  listeners: Record<string, (event: Event) => void>,
  options?: AddEventListenerOptions,
): () => void {
  const entries = Object.entries(listeners);
  for (const [type, listener] of entries) target.addEventListener(type, listener, options);
  return () => {
    for (const [type, listener] of entries) target.removeEventListener(type, listener, options);
  };
}
