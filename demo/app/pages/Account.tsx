import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useRef } from "preact/hooks";
import { useAction } from "preact-signpost";
import * as z from "zod/mini";
import { expireSignIn, rename } from "../data/account-api.ts";
import { saveTrail } from "../data/api.ts";
import type { Trail } from "../data/catalogue.ts";
import { ConfirmLeaving } from "../parts/ConfirmLeaving.tsx";
import { Failure, Field } from "../parts/Field.tsx";
import { TrailCards } from "../parts/TrailCards.tsx";
import { root, routes, trailCache } from "../routes.tsx";

export const named = z.object({
  name: z.string().check(z.trim(), z.minLength(1, "Give a name.")),
});

export function AccountShell({ children }: { children: ComponentChildren }): VNode {
  return (
    <>
      <nav class="tabs" aria-label="Account">
        <routes.account.saved.Link pendingClass="pending">Saved trails</routes.account.saved.Link>
        <routes.account.plans.Link pendingClass="pending" activeClass="active" activeMatch="prefix">
          Plans
        </routes.account.plans.Link>
        <routes.account.profile.Link pendingClass="pending">Profile</routes.account.profile.Link>
      </nav>
      {children}
    </>
  );
}

export function Saved({ trails }: { trails: Trail[] }): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  // All the cards share it, so no click may take the place of another.
  const remove = useAction({
    queue: true,
    refresh: [routes.account.saved, trailCache],
    run: (id: number) => saveTrail(id, false),
  });

  return (
    <div aria-busy={remove.pending}>
      <h1 ref={heading} tabIndex={-1}>
        Saved trails
      </h1>
      <Failure of={remove} />
      {!trails.length && <p>You have saved no trails yet.</p>}
      <TrailCards
        trails={trails}
        renderButton={({ id, name }) => (
          <button
            type="button"
            aria-label={`Remove ${name}`}
            onClick={() => {
              remove.submit(id);
              // This button is about to go.
              heading.current?.focus({ preventScroll: true });
            }}
          >
            Remove
          </button>
        )}
      />
    </div>
  );
}

export function Profile(): VNode {
  const saved = root.useLoaderData()?.name;
  const typed = useSignal(saved);
  const isDirty = typed.value !== saved;
  const save = useAction({
    validator: named,
    focus: true,
    revalidate: true,
    refresh: [root],
    run: ({ name }) => rename(name),
  });

  return (
    <>
      <h1>Profile</h1>
      <form class="form" method="post" onSubmit={save.onSubmit}>
        <Field
          label="Name"
          name="name"
          defaultValue={saved}
          issue={save.issueOf("name")}
          onInput={(event) => {
            typed.value = event.currentTarget.value.trim();
          }}
        />
        <button type="submit" aria-disabled={save.pending}>
          Save
        </button>
        <Failure of={save} />
        <p class="muted" role="status">
          {isDirty ? "You have unsaved changes." : "Everything is saved."}
        </p>
        <button type="button" class="quiet" onClick={expireSignIn}>
          Let the sign-in expire
        </button>
        <p class="muted">Then save a new name. You are asked before your edit is left behind.</p>
      </form>
      <ConfirmLeaving isDirty={isDirty} />
    </>
  );
}
