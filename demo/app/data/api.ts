// Stands in for a server's API for trails.
import { notFound } from "preact-signpost";
import { accounts, requireAccount, session } from "./accounts.ts";
import { type Grade, noise, type Region, type Sort, TRAILS, type Trail } from "./catalogue.ts";
import { DELAY, respond } from "./network.ts";

export interface Search {
  q?: string | undefined;
  region?: Region | undefined;
  grade: Grade[];
  sort: Sort;
  page: number;
}

/** A part of a list, and the length of the whole. */
export interface Results {
  trails: Trail[];
  total: number;
}

export interface Note {
  id: number;
  text: string;
}

export interface Day {
  name: string;
  degrees: number;
  sky: string;
}

export const PAGE_SIZE = 12;

/** The forecast of this trail fails every other time, and a Like of it always does. */
export const FLAKY_TRAIL = 13;
let flakyCalls = 0;

const notes = new Map<number, Note[]>([
  [42, [{ id: 1, text: "The stream is easy to cross above the mill." }]],
]);

/** A trail as the user sees it, or a visitor. */
function personalise(trail: Trail): Trail {
  return {
    ...trail,
    likes: trail.likes + accounts.filter(({ liked }) => liked.has(trail.id)).length,
    isLiked: !!session.account?.liked.has(trail.id),
    isSaved: !!session.account?.saved.has(trail.id),
  };
}

function trailOf(id: number): Trail {
  const trail = TRAILS[id - 1];
  if (!trail) throw notFound();
  return personalise(trail);
}

function pageOf(all: Trail[], start: number): Results {
  return { trails: all.slice(start, start + PAGE_SIZE).map(personalise), total: all.length };
}

export function searchTrails(
  { q = "", region, grade, sort, page }: Search,
  signal: AbortSignal,
): Promise<Results> {
  const found = TRAILS.filter(
    (trail) =>
      trail.name.toLowerCase().includes(q.toLowerCase()) &&
      (!region || trail.region === region) &&
      (!grade.length || grade.includes(trail.grade)),
  );
  if (sort !== "name") found.sort((a, b) => a[sort] - b[sort]);
  return respond(pageOf(found, (page - 1) * PAGE_SIZE), signal);
}

/** The most popular first. */
export function fetchFeed(start: number, signal?: AbortSignal): Promise<Results> {
  const ranked = TRAILS.toSorted((a, b) => b.likes - a.likes);
  return respond(pageOf(ranked, start), signal);
}

export async function fetchSavedTrails(signal: AbortSignal): Promise<Results> {
  const { saved } = await requireAccount(signal);
  return { trails: [...saved].map(trailOf), total: saved.size };
}

export async function fetchTrail(id: number, signal: AbortSignal): Promise<Trail> {
  await respond(undefined, signal);
  return trailOf(id);
}

export async function saveTrail(id: number, isSaved: boolean): Promise<Trail> {
  const { saved } = await requireAccount();
  saved[isSaved ? "add" : "delete"](id);
  return trailOf(id);
}

export async function likeTrail(id: number, isLiked: boolean): Promise<Trail> {
  const { liked } = await requireAccount();
  if (id === FLAKY_TRAIL) throw new Error("Your Like was lost on the way.");
  liked[isLiked ? "add" : "delete"](id);
  return trailOf(id);
}

export async function fetchForecast(id: number, signal: AbortSignal): Promise<Day[]> {
  const days = ["Friday", "Saturday", "Sunday"].map((name, day) => ({
    name,
    degrees: Math.round(8 + noise(id + day / 3) * 14),
    sky: ["Sunny", "Cloudy", "Showers"][Math.floor(noise(id - day / 7) * 3)] as string,
  }));
  await respond(days, signal);
  if (id === FLAKY_TRAIL && ++flakyCalls % 2) {
    throw new Error("The weather station did not answer.");
  }
  return days;
}

/** Slower than the rest, so the page does not wait for it. */
export function fetchNotes(id: number, signal: AbortSignal): Promise<Note[]> {
  return respond(notes.get(id) ?? [], signal, 3 * DELAY);
}

/** Answers with all the notes of the trail. */
export function addNote(id: number, text: string): Promise<Note[]> {
  const earlier = notes.get(id) ?? [];
  const all = [...earlier, { id: earlier.length + 1, text }];
  notes.set(id, all);
  return respond(all);
}
