import type { InternalComponent } from "../../../base/preact/vnodes.js";
import type { FormIssue } from "../issues.js";
import { focusFirstRefused, watchFocus } from "./focus.js";
import type { Messages } from "./messages.js";

/** Helps the user through the refusal of one submission of a form. */
export interface Guide {
  /** `isByValidator` is unset for a refusal by `invalid`. */
  onRefusal(isByValidator: boolean): void;
  /** Call it when the submission has resolved, by when its messages have rendered. */
  finish(): void;
}

export function createGuide(
  form: HTMLFormElement,
  options: { focus?: boolean | undefined; revalidate?: boolean | undefined },
  component: InternalComponent,
  messages: Messages,
  recheck: () => readonly FormIssue[],
): Guide {
  const hasFocusMoved = options.focus ? watchFocus(form) : undefined;
  let isRefused = false;
  return {
    onRefusal(isByValidator) {
      isRefused = true;
      if (options.revalidate) messages.follow(form, isByValidator ? recheck : undefined);
    },
    finish() {
      if (!hasFocusMoved || hasFocusMoved() || !isRefused) return;
      const focus = (): boolean => focusFirstRefused(form, messages.issueOf);
      // If the app delays its renders, the controls may still be disabled as they were while pending.
      if (!focus()) component.forceUpdate(focus);
    },
  };
}
