import { warn } from "../../base/help/warn.js";
import { controlsOf } from "./dom/controls.js";

/** The warnings of the full build, for one action. It gives each once. */
export interface ActionWarnings {
  noteErrorRead(): void;
  checkErrorIsRead(error: unknown): void;
  checkMethod(form: HTMLFormElement): void;
}

let actionCount = 0;

export function createWarnings(): ActionWarnings {
  const id = ++actionCount;
  let isErrorRead = false;
  return {
    noteErrorRead() {
      isErrorRead = true;
    },
    checkErrorIsRead(error) {
      // Later, because whoever awaits the submission may read it then.
      setTimeout(() => {
        if (isErrorRead) return;
        const cause = error instanceof Error ? ` with "${error.message}"` : "";
        warn(
          `unread error ${id}`,
          `An action failed${cause}, and nothing reads its error, so the user is not told. Show action.error.value.`,
        );
      });
    },
    checkMethod(form) {
      const hasPassword = controlsOf(form).some((control) =>
        control.matches("input[type=password]"),
      );
      if (!hasPassword || /^(post|dialog)$/i.test(form.getAttribute("method") ?? "")) return;
      warn(
        `password ${id}`,
        'A form with a password field has no method="post". If it is sent before its script has run, the password is in the URL.',
      );
    },
  };
}
