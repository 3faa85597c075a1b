import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useBlocker } from "preact-signpost";
import { routes } from "../routes.tsx";

/** Asks before a page with unsaved changes is left. */
export function ConfirmLeaving({ isDirty }: { isDirty: boolean }): VNode {
  const blocked = useBlocker(isDirty);
  const dialog = useRef<HTMLDialogElement>(null);
  const hasExpired = blocked?.to.pathname === routes.signIn.href();

  useLayoutEffect(() => {
    if (!blocked) dialog.current?.close();
    else if (isDirty) dialog.current?.showModal();
    // A save has ended while the user was being asked.
    else blocked.proceed();
  }, [blocked, isDirty]);

  return (
    <dialog ref={dialog} aria-labelledby="leaving" onClose={blocked?.cancel}>
      <h2 id="leaving">{hasExpired ? "Your sign-in has expired" : "Leave without saving?"}</h2>
      {hasExpired && <p>Your changes are not saved. Stay to copy them before you sign in.</p>}
      <div class="row">
        <button type="button" onClick={blocked?.cancel}>
          Stay
        </button>
        <button type="button" class="quiet" onClick={blocked?.proceed}>
          {hasExpired ? "Sign in again" : "Leave"}
        </button>
      </div>
    </dialog>
  );
}
