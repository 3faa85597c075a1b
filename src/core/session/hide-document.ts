let undos: (() => void)[] = [];

/** Hides the document and keeps its layout, and so its scroll position. */
export function hideDocument(): void {
  revealDocument();
  // An element can make itself visible inside a hidden one, and a modal dialog is outside them all.
  undos = [...document.querySelectorAll<HTMLElement>("html, dialog, [popover]")].map(
    ({ style }) => {
      const { visibility, opacity } = style;
      Object.assign(style, { visibility: "hidden", opacity: "0" });
      return () => Object.assign(style, { visibility, opacity });
    },
  );
}

export function revealDocument(): void {
  for (const undo of undos.splice(0)) undo();
}
