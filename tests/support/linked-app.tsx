import * as z from "zod";
import { open, page } from "./app.tsx";

export const routes = {
  home: page("/"),
  list: page("/list", {
    searchParamsValidator: z.object({
      page: z.number().default(1),
      q: z.string().optional(),
      tag: z.array(z.string()),
    }),
  }),
  item: page("/list/[id]"),
};

export function withLink(link, href = "/", options = {}) {
  const app = open(routes, href, { outside: link, ...options });
  return { ...app, anchor: app.root.querySelector("a") };
}
