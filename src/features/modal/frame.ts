// What is around a modal's page: a native dialog, or the app's own.

import type { Signal } from "@preact/signals";
import { type ComponentChildren, h, type JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Modal } from "../../base/match/definition.js";
import type { Values } from "../../base/url/values.js";
import { select } from "../../core/load/props.js";
import type { Screen } from "../../core/navigate/screen.js";
import { after } from "../../view/link/link.js";
import { closeQuietly, hideTree, NO_BOX } from "../pages/dialogs.js";

/** What `useModal` gives. */
export interface ModalControls {
  /** Returns to the page beneath. Resolves `false` if a blocker refuses. */
  close(): Promise<boolean>;
}

/** What `createModal` takes: the attributes of its `<dialog>`, or `render`. */
export interface ModalOptions
  extends Omit<JSX.IntrinsicElements["dialog"], "open" | "children" | "ref" | "key"> {
  /** Renders a dialog or drawer of the app's own. It may use hooks. */
  render?:
    | ((props: ModalControls & { children: ComponentChildren }) => ComponentChildren)
    | undefined;
}

export interface ModalDefinition extends Modal {
  options: ModalOptions;
}

export interface FrameState extends ModalControls {
  screen: Screen;
  /** Where the blocker is that holds a navigation, if one does. */
  held: Signal<"inside" | "outside" | undefined>;
  /** The dialog, or the element around the app's own. */
  element: { current?: HTMLElement | null };
  /** What had focus before the page that is arriving did anything about it. */
  focused?: Element | null;
}

interface FrameProps {
  state: FrameState;
  options: ModalOptions;
  children?: ComponentChildren;
}

export function OwnDialog({ state, options, children }: FrameProps): ComponentChildren {
  const { element, held, close } = state;
  const isHidden = held.value === "outside";
  useLayoutEffect(
    () => (isHidden ? hideTree(element.current as HTMLElement) : undefined),
    [isHidden],
  );
  return h(
    "div",
    { ref: element as never, style: NO_BOX },
    h(options.render as never, { close, children }),
  );
}

export function Dialog({ state, options, children }: FrameProps): ComponentChildren {
  const { screen, element, held, close } = state;
  const own = element as { current?: HTMLDialogElement };
  const pressedBackdrop = useRef(false);
  const title = select(() => !screen.pendingView.value && screen.page.value.title);

  /** Opens it, unless it is gone or a question outside it has to be answered. */
  function sync(): void {
    const dialog = own.current;
    if (!dialog?.isConnected) return;
    if (held.peek() === "outside") closeQuietly(dialog);
    else if (!dialog.open) {
      dialog.showModal?.();
      // Not its first control, so that it is plain whether the page has focused something.
      dialog.focus();
    }
  }

  useLayoutEffect(() => {
    const dialog = own.current as HTMLDialogElement;
    return () => {
      closeQuietly(dialog);
      state.focused = document.activeElement;
    };
  }, []);

  const attributes: Values = {
    "aria-label": options["aria-labelledby"] ? undefined : title || document.title,
    ...options,
    ref: own,
  };
  // Events from a dialog or a file input inside this one bubble here too.
  const on = (name: string, handle: (event: MouseEvent) => void): void =>
    after(attributes, name, (event) => event.target === own.current && handle(event as MouseEvent));
  on("onCancel", (event) => {
    if (event.defaultPrevented || !event.cancelable) return;
    // It stays open until the navigation commits, which a blocker may refuse.
    event.preventDefault();
    close();
  });
  on("onClose", () => {
    // A blocker's question must stay in sight, and a browser closes it at the second Escape.
    if (held.peek()) sync();
    else close().then(sync);
  });
  after(attributes, "onPointerDown", (event) => {
    pressedBackdrop.current = isOnBackdrop(event as MouseEvent);
  });
  on("onClick", (event) => pressedBackdrop.current && isOnBackdrop(event) && close());
  // First, so that the layout effects of the page find the dialog open.
  return h("dialog", attributes, h(Effect, { held: held.value, sync }), children);
}

function Effect({ sync, held }: { sync(): void; held: unknown }): null {
  useLayoutEffect(sync, [held]);
  return null;
}

/** The dialog's padding has the same target as its backdrop. */
function isOnBackdrop({ target, currentTarget, clientX: x, clientY: y }: MouseEvent): boolean {
  const { left, right, top, bottom } = (currentTarget as Element).getBoundingClientRect();
  return target === currentTarget && (x < left || x > right || y < top || y > bottom);
}
