import { attempt } from "../../base/url/values.js";

/** Closes a dialog, and keeps the event from its handlers. */
export function closeQuietly(dialog: HTMLDialogElement): void {
  if (!dialog.open) return;
  const swallow = (event: Event): void => event.stopImmediatePropagation();
  dialog.addEventListener("close", swallow, { capture: true, once: true });
  dialog.close();
}

/**
 * Hides an element that has `display: contents`. An open modal dialog in it is closed meanwhile,
 * or the whole document would be inert. Returns the function that shows it again.
 */
export function hideTree(root: HTMLElement): () => void {
  const dialogs = [...root.querySelectorAll("dialog")].filter((dialog) =>
    attempt(() => dialog.matches(":modal")),
  );
  for (const dialog of dialogs) {
    closeQuietly(dialog);
    // An effect of the app may close it after this. Only a dialog that still has this reopens.
    dialog.close = () => {
      Reflect.deleteProperty(dialog, "close");
      dialog.close();
    };
  }
  root.style.display = "none";
  return () => {
    root.style.display = "contents";
    for (const dialog of dialogs) {
      if (!dialog.isConnected || !Object.hasOwn(dialog, "close")) continue;
      dialog.close();
      dialog.showModal();
    }
  };
}

/** Makes no box of its own, so it changes no layout. */
export const NO_BOX = "display:contents";
