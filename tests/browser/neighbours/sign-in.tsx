import { UserManager } from "oidc-client-ts";
import { createRoute } from "preact-signpost";
import * as z from "zod/mini";

const isHash = location.pathname === "/hash";
const home = isHash ? "/hash" : "/account";
const users = new UserManager({
  authority: `${location.origin}/provider`,
  client_id: "app",
  redirect_uri: location.origin + home,
  response_mode: window.responseMode,
});

/** Takes the code out of the address. Under hash history the provider cannot name the page. */
async function finishSignIn() {
  await users.signinCallback();
  history.replaceState({}, "", home);
  if (isHash) account.routeTo({}, { replace: true });
}
const signedIn = location.href.includes("code=") && finishSignIn();

const account = createRoute({
  routePattern: "/account",
  searchParamsValidator: z.object({ tab: z.optional(z.number()) }),
  async loader() {
    await signedIn;
    return (await users.getUser())?.profile.sub;
  },
  renderComponent: ({ loaderData }) => (
    <>
      <h1>Hello, {loaderData ?? "nobody"}</h1>
      <button type="button" onClick={() => users.signinRedirect()}>
        Sign in
      </button>
      <button type="button" onClick={() => account.setQueryParams({ tab: 2 })}>
        Next tab
      </button>
    </>
  ),
});

export const signInRoutes = { account };
