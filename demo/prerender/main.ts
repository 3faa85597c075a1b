import { start } from "../notes/start.tsx";
import type { Prerendered } from "./prerender.ts";

if (typeof window !== "undefined") start();

/** The build calls this for each page. Importing on demand keeps it out of what browsers load. */
export async function prerender({ url }: { url: string }): Promise<Prerendered> {
  return (await import("./prerender.ts")).renderPage(url);
}
