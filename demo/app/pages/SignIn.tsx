import type { VNode } from "preact";
import { redirect, useAction } from "preact-signpost";
import { signIn } from "../data/account-api.ts";
import { Failure, Field } from "../parts/Field.tsx";
import { routes } from "../routes.tsx";
import { named } from "./Account.tsx";

export function SignIn({ next }: { next: string | undefined }): VNode {
  const enter = useAction({
    validator: named,
    async run({ name }) {
      await signIn(name);
      // Anyone can write `next`. One that leads out of the app gives way to the fallback.
      throw redirect(next, { replace: true, fallback: routes.account.saved.href() });
    },
  });

  return (
    <form class="form" method="post" onSubmit={enter.onSubmit}>
      <h1>Sign in</h1>
      <p class="muted">Any name will do. You then go on to where you were heading.</p>
      <Field label="Name" name="name" issue={enter.issueOf("name")} />
      <button type="submit" aria-disabled={enter.pending}>
        Sign in
      </button>
      <Failure of={enter} />
    </form>
  );
}
