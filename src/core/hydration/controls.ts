// What the user did to the server's form controls before the script arrived.

type Control = HTMLInputElement & Partial<Pick<HTMLSelectElement, "options">>;
type ControlState = [value: string, checked: boolean, selected: boolean[]];

const CONTROLS = "input,textarea,select";

export function hasControlInUse(root: ParentNode): boolean {
  const focused = document.activeElement;
  const hasFocus =
    root.contains(focused) && focused?.matches(`${CONTROLS},button,[contenteditable]`);
  return hasFocus || editedIn(root).length > 0;
}

/**
 * Notes the edits in and under a node. The returned function puts back any that hydration has
 * undone, and sends the events that the app's handlers missed.
 */
export function saveEdits(root: ParentNode): () => Promise<void> {
  const edits = editedIn(root).map((control) => [control, stateOf(control)] as const);
  return async () => {
    for (const [control, [value, checked, selected]] of edits.splice(0)) {
      if (!control.isConnected) continue;
      if (control.options) {
        for (const [index, option] of [...control.options].entries()) {
          option.selected = !!selected[index];
        }
      } else if (control.value !== value) control.value = value;
      if (control.checked !== checked) control.checked = checked;
      // A browser fires events only at the radio button that was chosen.
      if (control.type === "radio" && !checked) continue;
      for (const type of ["input", "change"]) {
        control.dispatchEvent(new Event(type, { bubbles: true }));
      }
      // Lets Preact render, as the next handler may build on this one's state.
      await undefined;
    }
  };
}

function editedIn(root: ParentNode): Control[] {
  const own = (root as Element).matches?.(CONTROLS) ? [root] : [];
  return ([...own, ...root.querySelectorAll(CONTROLS)] as Control[]).filter((control) => {
    // Attributes do not give the default of a range, a colour or a select. A reset does.
    const form = document.createElement("form");
    const untouched = form.appendChild(control.cloneNode(true) as Control);
    untouched.removeAttribute("form");
    HTMLFormElement.prototype.reset.call(form);
    return `${stateOf(control)}` !== `${stateOf(untouched)}`;
  });
}

function stateOf({ value, checked, options }: Control): ControlState {
  return [value, checked, [...(options ?? [])].map((option) => option.selected)];
}
