import { useComputed, useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { type BlockedNavigation, useBlocker, useRouter } from "preact-signpost";
import type { Trail } from "../data/catalogue.ts";
import { user } from "../data/session.ts";
import { TrailCards } from "../parts/TrailCards.tsx";
import { routes } from "../routes.tsx";

export function AccountShell({ children }: { children: ComponentChildren }): VNode {
  const router = useRouter();
  const signOut = (): void => {
    user.value = undefined;
    // Runs the guards again, and drops every cache's data.
    router.reload();
  };

  return (
    <>
      <div class="heading">
        <h1>Hello, {user}</h1>
        <button type="button" class="quiet" onClick={signOut}>
          Sign out
        </button>
      </div>
      <nav class="tabs" aria-label="Account">
        <routes.account.saved.Link>Saved trails</routes.account.saved.Link>
        <routes.account.profile.Link>Profile</routes.account.profile.Link>
      </nav>
      {children}
    </>
  );
}

export function Saved({ trails }: { trails: Trail[] }): VNode {
  return trails.length ? <TrailCards trails={trails} /> : <p>You have saved no trails yet.</p>;
}

export function Profile(): VNode {
  const name = useSignal(user.peek());
  const isDirty = useComputed(() => name.value !== user.value);
  const blocked = useBlocker(isDirty);
  const save = (event: Event): void => {
    event.preventDefault();
    user.value = name.value;
  };

  return (
    <form class="form" onSubmit={save}>
      <label>
        Name
        <input
          required
          value={name}
          onInput={(event) => {
            name.value = event.currentTarget.value;
          }}
        />
      </label>
      <button type="submit">Save</button>
      <p class="muted" role="status">
        {isDirty.value ? "You have unsaved changes." : "Everything is saved."}
      </p>
      {blocked && <ConfirmLeaving blocked={blocked} />}
    </form>
  );
}

function ConfirmLeaving({ blocked }: { blocked: BlockedNavigation }): VNode {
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
