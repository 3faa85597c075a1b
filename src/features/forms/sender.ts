// The component that sends a write tells whose it is, and without a key, which record it is for.
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Definition } from "../../base/match/definition.js";
import { isMounted, useComponent } from "../../base/preact/component.js";
import type { InternalComponent } from "../../base/preact/vnodes.js";
import { type Navigator, perRouter } from "../../core/navigate/navigator.js";
import { session } from "../../core/session/session.js";
import { LevelView } from "../../view/outlet/outlet.js";
import * as ORDER from "../order.js";

/** One action's component, and when it was mounted. */
export interface Sender {
  component: InternalComponent;
  mountedAt?: number;
  unmountedAt?: number;
  /** Once it has unmounted, the epoch of its last page. A loop or a timer may still submit. */
  epoch?: number | undefined;
}

/** Counts mounts and unmounts. Only their order matters. */
let clock = 0;

/** Holds the epoch of the page in the DOM. While that unmounts, the screen has the next page. */
const renderedOf = /* @__PURE__ */ perRouter((navigator) => {
  const rendered = { epoch: navigator.screen.page.peek().epoch ?? session.epoch };
  navigator.use(ORDER.forms, {
    async onCommit({ epoch = rendered.epoch }) {
      await navigator.whenRendered();
      rendered.epoch = epoch;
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
    sender.epoch = undefined;
    return () => {
      sender.unmountedAt = ++clock;
      sender.epoch = rendered.epoch;
    };
  }, []);
  return sender;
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
