// Stands in for a server's accounts and its session. They last until the page is reloaded.
import { getRouter } from "preact-signpost";
import { routes } from "../routes.tsx";
import { respond } from "./network.ts";

export interface Account {
  name: string;
  /** The ids of trails. */
  liked: Set<number>;
  saved: Set<number>;
}

export const accounts: Account[] = [];

export const session: { account?: Account | undefined } = {};

/** What an API client does with a 401: from any loader or action, it leads to the sign-in page. */
export async function requireAccount(signal?: AbortSignal): Promise<Account> {
  const { account } = session;
  await respond(undefined, signal);
  if (account) return account;
  const { pending, location } = getRouter();
  const next = (pending.peek() ?? location.peek()).href;
  throw routes.signIn.redirect({ queryParams: { next } }, { signedOut: true });
}
