// Kept as an API client may keep it, before any route's module has run.
const send = window.fetch;

/** A test sets `requestInit` to change what is sent. */
export async function get(path) {
  const response = await send(`${import.meta.env.BASE_URL}api/${path}`, window.requestInit);
  return response.text();
}

/** Notes that a module has run. */
export function ran(name) {
  window.ran = [...(window.ran ?? []), name];
}
