// The component that sends a write tells whose it is, and without a key, which record it is for.
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Definition } from "../../base/match/definition.js";
import { isMounted, useComponent } from "../../base/preact/component.js";
import type { InternalComponent } from "../../base/preact/vnodes.js";
import type { ShownPage } from "../../core/navigate/navigation.js";
import { type Navigator, perRouter } from "../../core/navigate/navigator.js";
import { session } from "../../core/session/session.js";
import { LevelView } from "../../view/outlet/outlet.js";
import * as ORDER from "../order.js";

/** One action's component, and when it was mounted. */
export interface Sender {
  component: InternalComponent;
  mountedAt?: number;
  unmountedAt?: number;
  /** Once it has unmounted, its last page. A loop or a timer may still submit. */
  lastPage?: ShownPage | undefined;
}

/** Counts mounts and unmounts. Only their order matters. */
let clock = 0;

/** Holds the page in the DOM. While that unmounts, the screen has the next page. */
const renderedOf = /* @__PURE__ */ perRouter((navigator) => {
  const rendered = { page: navigator.screen.page.peek() };
  navigator.use(ORDER.forms, {
    async onCommit(page) {
      await navigator.whenRendered();
      rendered.page = page;
    },
  });
  return rendered;
});

export function useSender(navigator: Navigator): Sender {
  const rendered = renderedOf(navigator);
  const component = useComponent();
  const sender = useMemo((): Sender => ({ component }), []);
  // An effect, since a component may render before the one that it replaces has unmounted.
  useLayoutEffect(() => {
    sender.mountedAt ??= ++clock;
    sender.lastPage = undefined;
    return () => {
      sender.unmountedAt = ++clock;
      sender.lastPage = rendered.page;
    };
  }, []);
  return sender;
}

/** The epoch of the user for whom a sender writes now. That is the session's until its page goes. */
export function epochOf({ lastPage }: Sender, { screen }: Navigator): number {
  const hasGone =
    lastPage?.navigation !== screen.page.peek().navigation || screen.pendingView.peek();
  return (hasGone ? lastPage?.epoch : undefined) ?? session.epoch;
}

/** Whether `next` is the same component mounted anew, as on a page that is entered again. */
export function isSuccessor(next: Sender, previous: Sender): boolean {
  return (
    next.component !== previous.component &&
    !isMounted(previous.component) &&
    typeOf(next.component) === typeOf(previous.component) &&
    // Two that were mounted at once, such as rows, are for different records.
    (previous.unmountedAt ?? 0) < (next.mountedAt ?? Number.POSITIVE_INFINITY)
  );
}

/** Every `renderComponent` is called by the same component, so there the route is the type. */
function typeOf({ constructor: type, props }: InternalComponent): unknown {
  return type === LevelView ? (props as { definition: Definition }).definition : type;
}
