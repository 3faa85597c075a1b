import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { BlockedNavigation } from "preact-signpost";

export function ConfirmLeaving({ blocked }: { blocked: BlockedNavigation }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);

  return (
    <dialog ref={dialog} aria-labelledby="leaving" onClose={blocked.cancel}>
      <h2 id="leaving">Leave without saving?</h2>
      <div class="row">
        <button type="button" onClick={() => dialog.current?.close()}>
          Stay
        </button>
        <button type="button" class="quiet" onClick={blocked.proceed}>
          Leave
        </button>
      </div>
    </dialog>
  );
}
