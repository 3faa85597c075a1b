// Stands in for the part of a server that needs a sign-in. All of it lasts until the page is reloaded.
import { getRouter, invalid } from "preact-signpost";
import { routes } from "../routes.tsx";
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

let user: User | undefined;
let lastPlanId = 1;
const stops = [
  { place: "The mill", km: 3.5 },
  { place: "Summit hut", km: 9 },
];
const plans = new Map<number, Plan>([[1, { id: 1, title: "Midsummer walk", stops }]]);

export function fetchUser(signal: AbortSignal): Promise<User | undefined> {
  return respond(user, signal, DELAY / 3);
}

export async function signIn(name: string): Promise<void> {
  user = await respond({ name });
}

export async function signOut(): Promise<void> {
  user = await respond(undefined);
}

/** The server forgets the user, and the app does not know yet. */
export function expireSignIn(): void {
  user = undefined;
}

/** What an API client does with a 401: from any loader or action, it leads to the sign-in page. */
async function request(signal?: AbortSignal): Promise<void> {
  if (await respond(user, signal)) return;
  const { pending, location } = getRouter();
  const next = (pending.value ?? location.value).href;
  throw routes.signIn.redirect({ queryParams: { next } }, { signedOut: true });
}

export async function rename(name: string): Promise<void> {
  await request();
  user = { name };
}

export async function fetchPlans(signal: AbortSignal): Promise<Plan[]> {
  await request(signal);
  return [...plans.values()];
}

export async function fetchPlan(id: number, signal: AbortSignal): Promise<Plan | undefined> {
  await request(signal);
  return plans.get(id);
}

/** Makes a new plan if there is no `id`. */
export async function savePlan(plan: Omit<Plan, "id">, id = ++lastPlanId): Promise<number> {
  await request();
  if ([...plans.values()].some((other) => other.id !== id && other.title === plan.title)) {
    throw invalid({ title: `You already have a plan called “${plan.title}”.` });
  }
  plans.set(id, { ...plan, id });
  return id;
}

export async function deletePlan(id: number): Promise<void> {
  await request();
  plans.delete(id);
}
