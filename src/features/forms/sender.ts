// Without a key, the record of a write is guessed from the component that sent it.
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Definition } from "../../base/match/definition.js";
import { isMounted, useComponent } from "../../base/preact/component.js";
import type { InternalComponent } from "../../base/preact/vnodes.js";
import { LevelView } from "../../view/outlet/outlet.js";

/** One action's component, and when it was mounted. */
export interface Sender {
  component: InternalComponent;
  mountedAt?: number;
  unmountedAt?: number;
}

/** Counts mounts and unmounts. Only their order matters. */
let clock = 0;

export function useSender(): Sender {
  const component = useComponent();
  const sender = useMemo((): Sender => ({ component }), []);
  // An effect, since a component may render before the one that it replaces has unmounted.
  useLayoutEffect(() => {
    sender.mountedAt ??= ++clock;
    return () => {
      sender.unmountedAt = ++clock;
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
