// Ties the code that runs for a request to that request's router, across every `await`.

import type { Site } from "../base/match/match.js";
import { requestScope } from "../core/router/server-mount.js";

interface Storage {
  run<T>(site: Site, call: () => T): T;
  getStore(): Site | undefined;
}
type AsyncHooks = { AsyncLocalStorage?: new () => Storage };

let storage: Storage | undefined;
let ready: Promise<void> | undefined;

export async function inScopeOf<T>(site: Site, call: () => Promise<T>): Promise<T> {
  if (!storage) {
    ready ??= createStorage();
    await ready;
  }
  return storage ? storage.run(site, call) : call();
}

async function createStorage(): Promise<void> {
  const { AsyncLocalStorage } = await findAsyncHooks("node:async_hooks");
  storage = AsyncLocalStorage && new AsyncLocalStorage();
  requestScope.current = () => storage?.getStore();
}

/** A static import would fail in a prerenderer, which builds for browsers, and in some runtimes. */
async function findAsyncHooks(name: string): Promise<AsyncHooks> {
  const globals = globalThis as AsyncHooks & {
    process?: { getBuiltinModule?(name: string): unknown };
  };
  if (globals.AsyncLocalStorage) return globals;
  try {
    return (
      (globals.process?.getBuiltinModule?.(name) as AsyncHooks | undefined) ??
      (await import(/* @vite-ignore */ /* webpackIgnore: true */ name))
    );
  } catch {
    return {};
  }
}
