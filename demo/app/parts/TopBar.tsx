import type { VNode } from "preact";
import { useAction } from "preact-signpost";
import { signOut } from "../data/account-api.ts";
import { root, routes } from "../routes.tsx";
import { Breadcrumbs } from "./Breadcrumbs.tsx";
import { Failure } from "./Field.tsx";

/** Where the user is, and who. */
export function TopBar(): VNode {
  const user = root.useLoaderData();
  const leave = useAction({
    async run() {
      await signOut();
      throw routes.home.redirect({}, { signedOut: true, replace: true });
    },
  });

  async function onSignOut(): Promise<void> {
    // The page is left first, so that its blocker asks while an edit can still be saved.
    if (await routes.home.routeTo({}, { focus: true })) leave.submit();
  }

  return (
    <>
      <div class="bar">
        <Breadcrumbs />
        {user && (
          <>
            <span class="greeting">Hello, {user.name}</span>
            <button type="button" class="quiet" aria-disabled={leave.pending} onClick={onSignOut}>
              Sign out
            </button>
          </>
        )}
      </div>
      <Failure of={leave} />
    </>
  );
}
