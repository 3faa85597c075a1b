import { type ComponentChildren, h, type VNode } from "preact";
import { useContext, useMemo } from "preact/hooks";
import { reload } from "../router/actions.js";
import { showRenderError } from "../router/commit.js";
import type { Definition, ErrorViewProps } from "../router/definition.js";
import { isThenable } from "../router/job.js";
import { liveProps, select, watch } from "../router/level.js";
import type { Entry, Failure, Placeholder, RouterState } from "../router/state.js";
import type { Step } from "../router/table.js";
import { Boundary } from "./boundary.js";
import { type View, ViewContext } from "./context.js";

type Slot = Entry | Failure | Placeholder | undefined;

/** Shows one depth of the match: a layout or page, or the pending, error or not-found view. */
export function Outlet({ depth }: { depth: number }): ComponentChildren {
  const view = useContext(ViewContext) as View;
  const { router, boundaries } = view;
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
    return h(Boundary, { key, boundaries, depth, onError }, content);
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
function Page({ entry, definition }: { entry: Entry; definition: Definition }): ComponentChildren {
  if (definition.isAsync) return watch(entry, "view")?.result as ComponentChildren;
  const content = definition.renderComponent(
    liveProps(watch(entry, "params"), (name) => watch(entry, name)),
  );
  if (isThenable(content)) {
    throw new Error(
      `The renderComponent of "${definition.pattern}" returned a promise. Use createAsyncRoute or createAsyncLayout.`,
    );
  }
  return content as ComponentChildren;
}

/** The pending, not-found or error view, and a key that changes when it should start afresh. */
function standIn(
  { router, props }: View,
  slot: Failure | Placeholder,
  depth: number,
): [key: unknown, ComponentChildren] {
  const { target } = router.page.peek();
  const nearestFirst = (steps: Step[]): Pick<Definition, "renderError" | "renderPending">[] =>
    [props, ...steps.map((step) => newest(router, step))].reverse() as Definition[];

  if ("steps" in slot) {
    const owner = nearestFirst(slot.steps).find((level) => level.renderPending);
    return [
      `pending ${(owner as Definition | undefined)?.patterns}`,
      owner && h(Call, { render: owner.renderPending, props: {} }),
    ];
  }
  if (slot.status === 404) return [target.path, props.children];

  const views = nearestFirst(target.steps.slice(0, depth + 1)).flatMap(
    (level) => level.renderError ?? [],
  );
  const render = views[slot.brokenViews ?? 0];
  const errorProps: ErrorViewProps = { error: slot.error, retry: () => reload(router) };
  return [
    slot,
    render ? h(Call, { render, props: errorProps }) : h(DefaultErrorView, { failure: slot }),
  ];
}

function Call({
  render,
  props,
}: {
  render: ((props: never) => unknown) | undefined;
  props: object;
}): ComponentChildren {
  return render?.(props as never) as ComponentChildren;
}

/** Names the cause of a bad URL. Any other message may hold secrets, so it is only logged. */
function DefaultErrorView({ failure }: { failure: Failure }): VNode {
  // Not in an effect, which a server would never run.
  useMemo(() => console.error(failure.error), [failure]);
  const message =
    failure.status === 500 ? "Something went wrong." : (failure.error as Error).message;
  return h("p", { role: "alert" }, message) as VNode;
}
