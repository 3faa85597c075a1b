import { useContext } from "preact/hooks";
import type { Modal } from "../../base/match/definition.js";
import { observeRouters } from "../../core/session/routers.js";
import { PageContext } from "../../view/outlet/context.js";
import type { ModalControls, ModalDefinition, ModalOptions } from "./frame.js";
import { attachModals } from "./modals.js";

/**
 * A modal for any number of routes and layouts. It takes the attributes of its `<dialog>`, or
 * `render` for a dialog of the app's own.
 *
 * @example
 * const dialog = createModal({ class: "sheet" });
 * createRoute({ routePattern: "/photos/[id]", modal: dialog, loader, renderComponent });
 */
export function createModal(options: ModalOptions = {}): Modal {
  observeRouters(attachModals);
  const modal: ModalDefinition = { [Symbol.toStringTag]: "Modal", options };
  return modal;
}

/** Gives `close` inside a modal, and `undefined` elsewhere. `close` resolves as `navigate` does. */
export function useModal(): ModalControls | undefined {
  return useContext(PageContext)?.modalControls;
}
