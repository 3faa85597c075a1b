import type { VNode } from "preact";
import { navigate } from "preact-signpost";
import { user } from "../data/session.ts";
import { routes } from "../routes.tsx";

export function SignIn({ next }: { next: string | undefined }): VNode {
  function signIn(event: SubmitEvent): void {
    event.preventDefault();
    user.value = String(new FormData(event.currentTarget as HTMLFormElement).get("name"));
    // `navigate` refuses anything outside the app, so `next` needs no check.
    navigate(next ?? routes.account.saved.href(), { replace: true });
  }

  return (
    <form class="form" onSubmit={signIn}>
      <h1>Sign in</h1>
      <p class="muted">Any name will do. You then go on to where you were heading.</p>
      <label>
        Name
        <input name="name" required autocomplete="nickname" />
      </label>
      <button type="submit">Sign in</button>
    </form>
  );
}
