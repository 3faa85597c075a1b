// The modals of one router. Its own screen shows the modal, and a second one the page beneath.

import { signal, untracked } from "@preact/signals";
import { h } from "preact";
import { equal } from "../../base/url/values.js";
import { loadAgain } from "../../core/navigate/actions.js";
import type { ShownPage } from "../../core/navigate/navigation.js";
import type { ScrollPlan } from "../../core/navigate/navigator.js";
import { Screen } from "../../core/navigate/screen.js";
import type { RouterCore } from "../../core/session/routers.js";
import * as ORDER from "../order.js";
import { deriveScreen } from "../pages/scope.js";
import { arriveInModal, leaveModal, noteOpener } from "./arrival.js";
import { closeModal } from "./close.js";
import { findLayer, layerOf, type StoredModal } from "./layer.js";
import { loadModal } from "./load-modal.js";
import { isInModal, ModalOutlet, type ModalState } from "./modal-outlet.js";

/** The path of no page, so that no link is active for it. */
const NOWHERE = "?";

export function attachModals({ navigator }: RouterCore): void {
  const { address, screen } = navigator;
  const nothing = { match: { ...screen.page.peek().match, path: NOWHERE }, levels: [] };
  const beneath = new Screen(nothing.match);
  const baseScreen = (): Screen => (screen.page.value.beneath ? beneath : screen);
  const basePage = (): ShownPage => untracked(baseScreen).page.peek();
  /** How many entries back the modal was opened. */
  let distance = 0;
  /** The entry that the history is at before a commit, and how far it is from the opener's. */
  let keyBefore: string | undefined;
  let distanceBefore = 0;
  let closing: Promise<boolean> | undefined;
  /** Whether the last commit has shown a modal's entry as an ordinary page. */
  let hasBecomePage: unknown;
  /** The page that was last in the DOM. */
  let arrived: ShownPage | undefined;

  const state: ModalState = {
    screen,
    baseView: deriveScreen(baseScreen, () => {
      const view = screen.pendingView.value;
      return view && !isInModal(view) ? view : undefined;
    }),
    held: signal(),
    element: {},
    close() {
      closing ??= closeModal(navigator, distance).finally(() => {
        closing = undefined;
      });
      return closing;
    },
  };

  function onLeave(): void {
    const page = screen.page.peek();
    if (page.beneath) page.beneath = beneath.page.peek();
    state.focused = document.activeElement;
    // The history has not been written yet.
    keyBefore = address.history.read().key;
    // It is negative if the opener's entry has been replaced, or is about to go.
    distanceBefore = page.beneath && !distance ? -1 : distance + address.offset;
  }

  function onCommit({ match, beneath: page, entryKey, navigation }: ShownPage): void {
    const layer = layerOf(match);
    const entry = address.history.read();
    beneath.show(page ?? nothing);
    hasBecomePage = entry.modal && !layer;
    const isPush = entryKey !== keyBefore;
    distance = layer?.distance ?? (layer && distanceBefore >= 0 ? distanceBefore + +isPush : 0);
    const stored: StoredModal | undefined = layer && {
      ...layer.opener,
      path: match.path,
      distance,
    };
    // An entry that was first loaded as an ordinary page stays one.
    if (navigation && !equal(entry.modal, stored)) {
      address.history.write(entry.url, entry.state, true, { modal: stored });
    }
  }

  function onArrive(plan: ScrollPlan): void {
    const previous = arrived;
    arrived = screen.page.peek();
    if (arrived.beneath) plan.inModal = arriveInModal(state, arrived, previous);
    else if (previous?.beneath) leaveModal(state, arrived, previous.beneath);
    // The entry's position is that of the page which was beneath it.
    if (hasBecomePage && plan.restores) Object.assign(plan, { restores: false, startsOver: true });
  }

  navigator.screens.push(beneath);
  navigator.use(ORDER.modal, {
    gate(next, request) {
      const page = screen.page.peek();
      if (!page.beneath && !screen.pendingView.peek() && !request.load) noteOpener(page);
      const layer = findLayer(navigator, basePage(), request);
      next({ ...request, match: { ...request.match, layer } });
    },
    loadPage(next, { load }) {
      const from = basePage();
      const { match, isPreload } = load;
      const layer = isPreload
        ? findLayer(navigator, from, { match, type: "push", options: {} })
        : layerOf(match);
      return layer ? loadModal(navigator, next, load, layer, from) : next({ load, from });
    },
    onLeave,
    onCommit,
    renderOutlet: (next, depth) => h(ModalOutlet, { state, depth, renderContent: next }),
    onArrive,
    // Only what failed, since the page beneath loads nothing.
    aroundRetry: (next) => (screen.page.peek().beneath ? loadAgain(navigator) : next()),
    onHold(page) {
      state.held.value = page && (page.match.layer ? "inside" : "outside");
    },
  });
}
