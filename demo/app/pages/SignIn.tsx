import type { VNode } from "preact";
import { useAction } from "preact-signpost";
import { signIn } from "../data/account-api.ts";
import { Failure, Field } from "../parts/Field.tsx";
import { named } from "./Account.tsx";

export function SignIn(): VNode {
  // With no `refresh`, the guards run again, and this page's guard sends the user on.
  const enter = useAction({
    validator: named,
    focus: true,
    revalidate: true,
    run: ({ name }) => signIn(name),
  });

  return (
    <form class="form" method="post" onSubmit={enter.onSubmit}>
      <h1>Sign in</h1>
      <p class="muted">
        Any name will do. Each has an account of its own, until you reload the page.
      </p>
      <Field label="Name" name="name" issue={enter.issueOf("name")} />
      <button type="submit" aria-disabled={enter.pending}>
        Sign in
      </button>
      <Failure of={enter} />
    </form>
  );
}
