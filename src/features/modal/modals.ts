// The modals of one router. Its own screen shows the modal, and a second one the page beneath.

import { signal, untracked } from "@preact/signals";
import { h } from "preact";
import { equal } from "../../base/url/values.js";
import { OTHER_PAGE, relate, SAME_PATH, SAME_QUERY } from "../../core/load/relate.js";
import type { ShownPage } from "../../core/navigate/navigation.js";
import { Screen } from "../../core/navigate/screen.js";
import type { RouterCore } from "../../core/session/routers.js";
import { focusPage } from "../../view/document/focus.js";
import { goToFragment } from "../../view/document/fragment.js";
import { ORDER } from "../order.js";
import { deriveScreen } from "../pages/scope.js";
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
  /** The entry that the history is at before a commit, and its distance if the opener's is left. */
  let from: { key: string; distance: number | undefined } | undefined;
  let closing: Promise<boolean> | undefined;
  /** What had focus before the modal, and the page that was last in the DOM. */
  let opener: Element | null = null;
  let arrived: ShownPage | undefined;

  const state: ModalState = {
    screen,
    base: deriveScreen(baseScreen, () => {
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
    else if (!screen.pendingView.peek()) opener = document.activeElement;
    // The history has not been written yet.
    const { key } = address.history.read();
    const steps = (page.beneath ? distance : 0) + address.offset;
    const hasOpener = steps >= 0 && (!page.beneath || distance > 0);
    from = { key, distance: hasOpener ? steps : undefined };
  }

  function onCommit({ match, beneath: page, entryKey, navigation }: ShownPage): void {
    const layer = layerOf(match);
    const entry = address.history.read();
    beneath.show(page ?? nothing);
    const isPush = entryKey !== from?.key;
    distance = layer?.distance ?? (from?.distance === undefined ? 0 : from.distance + +isPush);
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

  function onArrive(): void {
    const previous = arrived;
    arrived = screen.page.peek();
    if (arrived.beneath) arriveInModal(state.element.current, arrived, previous);
    else if (previous?.beneath && relate(previous.beneath.match, arrived.match) >= SAME_PATH) {
      if (arrived.navigation?.options.focus !== true)
        (opener as HTMLElement | null)?.focus({ preventScroll: true });
    }
  }

  navigator.screens.push(beneath);
  navigator.use(ORDER.modal, {
    gate: (next, request) =>
      next({
        ...request,
        match: { ...request.match, layer: findLayer(navigator, basePage(), request) },
      }),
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
    renderOutlet: (next, depth) => h(ModalOutlet, { state, depth, content: next }),
    onArrive,
    onHold(page) {
      state.held.value = page && (page.match.layer ? "inside" : "outside");
    },
  });
}

/** Does inside a modal what a new path does to the document. */
function arriveInModal(
  root: HTMLElement | null | undefined,
  { match, navigation }: ShownPage,
  previous: ShownPage | undefined,
): void {
  const { scroll, focus } = navigation?.options ?? {};
  const relation = previous ? relate(previous.match, match) : OTHER_PAGE;
  const isNewPath = relation === OTHER_PAGE;
  const seeksHash =
    match.location.hash && scroll !== false && (isNewPath || relation === SAME_QUERY);
  if (!root) return;
  if (scroll ?? isNewPath) root.scrollTop = 0;
  if (seeksHash) goToFragment(match.location.hash, "instant");
  if (!(focus ?? isNewPath) || focusPage([[root]])) return;
  if (!root.contains(document.activeElement)) root.focus({ preventScroll: true });
}
