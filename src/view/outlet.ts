import { Component, type ComponentChildren, h, type VNode } from "preact";
import { useContext, useMemo } from "preact/hooks";
import type { Definition } from "../match/definition.js";
import type { Step } from "../match/match-path.js";
import { reload } from "../router/actions.js";
import { showRenderError } from "../router/commit.js";
import { liveProps, select, watch } from "../router/level.js";
import type { Entry, Failure, Placeholder, RouterState } from "../router/state.js";
import { Boundary } from "./boundary.js";
import { type View, ViewContext } from "./context.js";
import { followEdits } from "./preact-internals.js";

type Slot = Entry | Failure | Placeholder | undefined;

/**
 * Shows one depth of the match: a layout or page, or the pending, error or not-found view. What
 * gets past the boundary inside it was thrown by a page that has left, and harms no other.
 */
export class Outlet extends Component<{ depth: number }> {
  override componentDidCatch(error: unknown): void {
    console.error(error);
    // This tells Preact that the error is handled.
    this.setState({});
  }

  override render(): ComponentChildren {
    return h(Content, this.props);
  }
}

function Content({ depth }: { depth: number }): ComponentChildren {
  const view = useContext(ViewContext) as View;
  const { router } = view;
  const slot = select(() => slotAt(router, depth));
  const definition = slot && "level" in slot ? newest(router, slot.level.peek()) : undefined;

  // The same vnode again is what lets Preact skip a page when `<Router>`'s parent renders.
  return useMemo(() => {
    if (!slot) return null;
    const onError = (error: unknown): void => {
      // A page that is being unmounted can throw too, and the next one is not to blame.
      if (slot === slotAt(router, depth)) showRenderError(router, depth, error);
      else console.error(error);
    };
    const [key, content] =
      "level" in slot
        ? [slot, h(Page, { entry: slot, definition: definition as Definition })]
        : standIn(view, slot, depth);
    const pendingView = (): ComponentChildren => {
      const owners = [
        view.props,
        ...router.page
          .peek()
          .target.steps.slice(0, depth + 1)
          .map((step) => newest(router, step)),
      ];
      const render = owners.findLast((owner) => owner.renderPending)?.renderPending;
      return render && h(Call, { render });
    };
    return h(Boundary, { key, view, depth, onError, pendingView }, content);
  }, [slot, definition ?? view]);
}

function slotAt(router: RouterState, depth: number): Slot {
  const placeholder = router.placeholder.value;
  const { entries, failure } = router.page.value;
  return placeholder?.depth === depth ? placeholder : (entries[depth] ?? failure);
}

function newest(router: RouterState, { id, definition }: Step): Definition {
  return router.table?.definitions.get(id) ?? definition;
}

/** Calls `renderComponent` instead of mounting it, so that a newer one inherits its state. */
function Page(
  this: Component,
  { entry, definition }: { entry: Entry; definition: Definition },
): ComponentChildren {
  const content = definition.isAsync
    ? watch(entry, "view")?.result
    : followEdits(
        this,
        definition.renderComponent,
      )(liveProps(definition, watch(entry, "params"), (name) => watch(entry, name)));

  if (isUnrenderable(content)) {
    throw new Error(
      `The renderComponent of "${definition.pattern}" must give an element. For a lazy page use createAsyncRoute with import("./Page").then((m) => <m.Page />).`,
    );
  }
  return content as ComponentChildren;
}

/** Preact would silently show nothing for a promise, a module or a component. */
function isUnrenderable(content: unknown): boolean {
  const tag = Object.prototype.toString.call(content);
  return /Promise|Module|Function/.test(tag);
}

/** The pending, not-found or error view, and a key that changes when it should start afresh. */
function standIn(
  { router, props }: View,
  slot: Failure | Placeholder,
  depth: number,
): [key: unknown, ComponentChildren] {
  if ("owner" in slot) {
    const { renderPending } = slot.owner ? newest(router, slot.owner) : props;
    return [`pending ${slot.owner?.id}`, h(Call, { render: () => renderPending?.() })];
  }
  const { path, steps } = router.page.peek().target;
  if (slot.status === 404) return [path, props.children];

  const owners = [props, ...steps.slice(0, depth + 1).map((step) => newest(router, step))];
  const views = owners.flatMap((owner) => owner.renderError ?? []).reverse();
  const renderError = views[slot.brokenViews ?? 0];
  if (!renderError) return [slot, h(DefaultErrorView, { failure: slot })];
  const retry = (): Promise<boolean> => reload(router);
  return [slot, h(Call, { render: () => renderError({ error: slot.error, retry }) })];
}

/** Gives a render function a component of its own, for its hooks and its errors. */
function Call({ render }: { render(): unknown }): ComponentChildren {
  return render() as ComponentChildren;
}

/** Names the cause of a bad URL. Any other message may hold secrets, so it is only logged. */
function DefaultErrorView({ failure }: { failure: Failure }): VNode {
  // Not in an effect, which a server would never run.
  useMemo(() => console.error(failure.error), [failure]);
  const message =
    failure.status === 500 ? "Something went wrong." : (failure.error as Error).message;
  return h("p", { role: "alert" }, message) as VNode;
}
