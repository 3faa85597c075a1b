// A test sets the globals that change what the app sends.

/** What the app does as it is imported, such as renewing its session. The guard waits for it. */
const started = window.onImport?.();

export async function guard() {
  await started;
  await window.onGuard?.();
}

export async function loadPost({ id }) {
  const response = await (window.request ?? fetch)(`/api/posts/${id}`);
  const { status, redirected, url } = response;
  return `${status} ${await response.text()}${redirected ? ` from ${new URL(url).pathname}` : ""}`;
}
