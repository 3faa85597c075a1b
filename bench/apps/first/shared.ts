// The same app on each router: a list with a validated query and fetched data, and a detail page.
import * as z from "zod/mini";

export interface Item {
  id: number;
  name: string;
}

export const query = z.object({ page: z._default(z.number(), 1) });
export const root = document.getElementById("app") as HTMLElement;

export async function fetchItems(page: number): Promise<Item[]> {
  return (await fetch(`/api?page=${page}`)).json();
}
