import { type ComponentChildren, h } from "preact";
import { useContext } from "preact/hooks";
import type { Match } from "../../base/match/match.js";
import { select } from "../../core/load/props.js";
import type { PendingView, ScreenView } from "../../core/navigate/screen.js";
import { OutletContext, type OutletScope } from "../../view/outlet/context.js";
import { Scope } from "../pages/scope.js";
import { Dialog, type FrameState, type ModalDefinition, OwnDialog } from "./frame.js";

/** What the outlets of a router need to know of its modal. */
export interface ModalState extends FrameState {
  /** Shows the page beneath a modal, or else the page. It has no modal's pending view. */
  baseView: ScreenView;
}

export function isInModal({ match, depth }: PendingView): boolean {
  return !!match.layer && depth >= match.layer.depth;
}

/** An outlet, and after it the modal that opens at its depth. */
export function ModalOutlet(props: {
  state: ModalState;
  depth: number;
  renderContent(): ComponentChildren;
}): ComponentChildren {
  const { state, depth, renderContent } = props;
  const { screen, baseView } = state;
  const outer = useContext(OutletContext) as OutletScope;

  /** The match of the modal that shows: the one being loaded, once it has a pending view. */
  const shown = (): Match | undefined => {
    const view = screen.pendingView.value;
    return view ? (isInModal(view) ? view.match : undefined) : screen.page.value.match;
  };
  const isBeneath = (): boolean =>
    [shown(), screen.page.value.match].some((match) => depth >= (match?.layer?.depth ?? Infinity));
  const options = select(() => {
    const match = shown();
    // A layout that is hidden has outlets too.
    const isHere = match?.layer?.depth === depth && !outer.isInactive;
    return (
      isHere && (match.levels[depth]?.definition.modal as ModalDefinition | undefined)?.options
    );
  });
  if (outer.modalControls) return renderContent();

  const page = (outer: OutletScope): Partial<OutletScope> => ({
    get screens() {
      return isBeneath() && !outer.isInactive ? ([baseView] as [ScreenView]) : outer.screens;
    },
    get isInactive() {
      return outer.isInactive || isBeneath();
    },
  });
  // Its levels have the same depths as those beneath, so it needs boundaries of its own.
  const inModal = (): Partial<OutletScope> => ({
    screens: [screen],
    boundaries: [],
    modalControls: { close: state.close },
    get isInactive() {
      return state.held.value === "outside";
    },
  });
  return [
    h(Scope, { createScope: page }, renderContent()),
    options &&
      h(
        Scope,
        { createScope: inModal },
        h(options.render ? OwnDialog : Dialog, { state, options }, renderContent()),
      ),
  ];
}
