import { Signal } from "@preact/signals";
import { Component, type ComponentChildren, h } from "preact";
import { useContext, useMemo } from "preact/hooks";
import { IS_FULL_BUILD } from "../../base/build.js";
import type { Definition } from "../../base/match/definition.js";
import { followEdits } from "../../base/preact/hot-reload.js";
import { wrap } from "../../core/load/load.js";
import type { Failure, Level } from "../../core/load/page.js";
import { liveProps, select, watch } from "../../core/load/props.js";
import type { PendingView } from "../../core/navigate/screen.js";
import { Boundary } from "./boundary.js";
import { OutletContext, type OutletScope } from "./context.js";
import { newest, standIn } from "./stand-ins.js";

/**
 * Shows one depth of the page: a layout or route, or what stands in for it. An error that gets past
 * the boundary inside it was thrown by a level that has left, and harms no other.
 */
export class Outlet extends Component<{ depth: number }> {
  static override contextType: typeof OutletContext = OutletContext;

  override componentDidCatch(error: unknown): void {
    console.error(error);
    // This tells Preact that the error is handled.
    this.setState({});
  }

  override render(): ComponentChildren {
    const { hooks } = (this.context as OutletScope).router.navigator;
    return wrap(
      hooks,
      ({ renderOutlet }) => renderOutlet,
      this.props.depth,
      (depth) => h(Content, { depth }),
    );
  }
}

function Content({ depth }: { depth: number }): ComponentChildren {
  const scope = useContext(OutletContext) as OutletScope;
  const slot = select(() => slotAt(scope, depth));
  const definition = slot instanceof Signal ? newest(scope.router, slot.peek()) : undefined;

  // The same vnode again is what lets Preact skip a page when `<Router>`'s parent renders.
  return useMemo(() => {
    if (!slot) return null;
    const onError = (error: unknown): void => {
      // A page that is being unmounted can throw too, and the next one is not to blame.
      if (slot === slotAt(scope, depth)) scope.screens[0].showError(depth, error);
      else console.error(error);
    };
    const [key, content] =
      slot instanceof Signal
        ? [slot, h(LevelView, { live: slot, definition: definition as Definition })]
        : standIn(scope, slot, depth);
    return h(Boundary, { key, scope, depth, onError }, content);
  }, [slot, definition ?? scope]);
}

function slotAt(
  { screens: [screen] }: OutletScope,
  depth: number,
): Signal<Level> | Failure | PendingView | undefined {
  const pendingView = screen.pendingView.value;
  const { levels, failure } = screen.page.value;
  return pendingView?.depth === depth ? pendingView : (levels[depth]?.live ?? failure);
}

/** Calls `renderComponent` instead of mounting it, so that a newer one inherits its state. */
export function LevelView(
  this: Component,
  { live, definition }: { live: Signal<Level>; definition: Definition },
): ComponentChildren {
  // With `remount: false` the params change too.
  watch(live, "params");
  const { isAsync, renderComponent } = definition;
  const render = IS_FULL_BUILD && !isAsync ? followEdits(this, renderComponent) : renderComponent;
  // Not `watch`, which takes the name as a string. The production build shortens `view`.
  const content = isAsync
    ? select(() => live.value.view)?.answer.value
    : render(liveProps(live.peek(), (name) => watch(live, name)));

  // Preact would silently show nothing for a promise, a module or a component.
  if (IS_FULL_BUILD && /Promise|Module|Function/.test(Object.prototype.toString.call(content))) {
    throw new Error(
      `The renderComponent of "${definition.pattern}" must give an element. For a lazy page use createAsyncRoute with import("./Page").then((m) => <m.Page />).`,
    );
  }
  return content as ComponentChildren;
}
