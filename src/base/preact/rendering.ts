import { type Context, h, options } from "preact";
import { type InternalVNode, internalOptions } from "./vnodes.js";

/** What a component gets of the contexts above it: their providers, by their ids. */
type Providers = Record<string, { props: object } | undefined> | undefined;

/**
 * Keeps `report` told of the value that a context has for whichever component is rendering, so that
 * a plain function can know it with no hook. It is for a server, which renders in one pass.
 */
export function followContext<T>(
  context: Context<T>,
  report: (value: T | undefined) => void,
): void {
  const id = (context as unknown as { __c: string }).__c;
  /** The component that the render began with, or that resumed it after a promise. */
  let outermost: unknown;
  let isEndQueued = false;

  function end(): void {
    outermost = undefined;
    report(undefined);
  }

  function follow({ type, __c: component }: InternalVNode, isEntering: boolean): void {
    // A class with a `contextType` is given that one value in place of the providers.
    if (!component || (type as { contextType?: unknown }).contextType) return;
    const isProvider = isEntering && type === context.Provider;
    const provider = isProvider ? component : (component.context as Providers)?.[id];
    report((provider?.props as { value: T } | undefined)?.value);
  }

  const { __r: beforeRender } = internalOptions;
  internalOptions.__r = (vnode) => {
    // A render that throws does not say that it has ended.
    if (!isEndQueued) {
      isEndQueued = true;
      queueMicrotask(() => {
        isEndQueued = false;
        // Until this hook runs, `@preact/signals` holds back every effect, of other requests too.
        if (outermost) diffed?.(h("i", null));
        end();
      });
    }
    outermost ??= vnode;
    follow(vnode, true);
    beforeRender?.(vnode);
  };

  const { diffed } = options;
  options.diffed = (vnode) => {
    if (vnode === outermost) end();
    else if (outermost) follow(vnode as unknown as InternalVNode, false);
    diffed?.(vnode);
  };
}
