// Stands in for the public part of a server.
import { type Grade, noise, type Region, type Sort, TRAILS, type Trail } from "./catalogue.ts";
import { DELAY, respond } from "./network.ts";

export interface Search {
  q?: string | undefined;
  region?: Region | undefined;
  grade: Grade[];
  sort: Sort;
  page: number;
}

export interface Results {
  trails: Trail[];
  total: number;
  pages: number;
}

export interface Day {
  name: string;
  degrees: number;
  sky: string;
}

const PAGE_SIZE = 12;

/** The forecast of this trail fails every other time, and a Like of it always does. */
export const FLAKY_TRAIL = 13;
let flakyCalls = 0;

const notes = new Map<number, string[]>([[42, ["The stream is easy to cross above the mill."]]]);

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
  const trails = found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
  return respond(
    { trails, total: found.length, pages: Math.ceil(found.length / PAGE_SIZE) },
    signal,
  );
}

export function fetchSavedTrails(signal: AbortSignal): Promise<Trail[]> {
  return respond(
    TRAILS.filter(({ isSaved }) => isSaved),
    signal,
  );
}

export function fetchTrail(id: number, signal: AbortSignal): Promise<Trail | undefined> {
  return respond(TRAILS[id - 1], signal);
}

function changeTrail(id: number, changes: Partial<Trail>): Promise<Trail> {
  return respond(Object.assign(TRAILS[id - 1] as Trail, changes));
}

export function saveTrail(id: number, isSaved: boolean): Promise<Trail> {
  return changeTrail(id, { isSaved });
}

export async function likeTrail(id: number, isLiked: boolean): Promise<Trail> {
  if (id !== FLAKY_TRAIL) return changeTrail(id, { isLiked });
  await respond(undefined);
  throw new Error("Your Like was lost on the way.");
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
export function fetchNotes(id: number, signal: AbortSignal): Promise<string[]> {
  return respond(notes.get(id) ?? [], signal, 3 * DELAY);
}

export async function addNote(id: number, text: string): Promise<void> {
  await respond(undefined);
  notes.set(id, [...(notes.get(id) ?? []), text]);
}
