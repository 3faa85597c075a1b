// Stands in for a server's API for users and their plans.
import { httpError, invalid, notFound } from "preact-signpost";
import { type Account, accounts, requireAccount, session } from "./accounts.ts";
import { DELAY, respond } from "./network.ts";

export interface User {
  name: string;
}

export interface Stop {
  place: string;
  /** Kilometres from the start. */
  km: number;
}

export interface Plan {
  id: number;
  title: string;
  stops: Stop[];
}

const plans = new Map<number, { owner: Account; plan: Plan }>();
let lastPlanId = 0;

/** The first account comes with samples, and the others start empty. */
function createAccount(name: string): Account {
  const owner: Account = { name, liked: new Set(), saved: new Set() };
  if (!accounts.length) {
    const stops = [
      { place: "The mill", km: 3.5 },
      { place: "Summit hut", km: 9 },
    ];
    const id = ++lastPlanId;
    plans.set(id, { owner, plan: { id, title: "Midsummer walk", stops } });
    owner.saved = new Set([42, 117, 256]);
  }
  accounts.push(owner);
  return owner;
}

function plansOf(account: Account): Plan[] {
  return [...plans.values()].filter(({ owner }) => owner === account).map(({ plan }) => plan);
}

export function fetchUser(signal: AbortSignal): Promise<User | undefined> {
  return respond(session.account && { name: session.account.name }, signal, DELAY / 3);
}

export async function signIn(name: string): Promise<void> {
  await respond(undefined);
  session.account = accounts.find((account) => account.name === name) ?? createAccount(name);
}

export async function signOut(): Promise<void> {
  await respond(undefined);
  session.account = undefined;
}

/** The server forgets the user, and the app does not know yet. */
export function expireSignIn(): void {
  session.account = undefined;
}

export async function rename(name: string): Promise<void> {
  const account = await requireAccount();
  if (accounts.some((other) => other !== account && other.name === name)) {
    throw invalid({ name: "Someone else has that name." });
  }
  account.name = name;
}

export async function fetchPlans(signal: AbortSignal): Promise<Plan[]> {
  return plansOf(await requireAccount(signal));
}

export async function fetchPlan(id: number, signal: AbortSignal): Promise<Plan> {
  const account = await requireAccount(signal);
  const found = plans.get(id);
  if (!found) throw notFound();
  if (found.owner !== account) throw httpError(403);
  return found.plan;
}

/** Makes a new plan if there is no `id`. */
export async function savePlan(plan: Omit<Plan, "id">, id = ++lastPlanId): Promise<number> {
  const owner = await requireAccount();
  if (plansOf(owner).some((other) => other.id !== id && other.title === plan.title)) {
    throw invalid({ title: `You already have a plan called “${plan.title}”.` });
  }
  plans.set(id, { owner, plan: { ...plan, id } });
  return id;
}

export async function deletePlan(id: number): Promise<void> {
  await requireAccount();
  plans.delete(id);
}
