import * as z from "zod";
import { open, page } from "./app.tsx";
import { deferred } from "./async.ts";

export const searchParamsValidator = z.object({
  q: z.string().trim().min(3).optional(),
  page: z.number().default(1),
  tag: z.array(z.string()),
  day: z.date().optional(),
  ids: z
    .codec(z.string(), z.instanceof(Set), {
      decode: (text) => new Set(text),
      encode: (set) => [...set].join(""),
    })
    .optional(),
});

/** A list page that hands out its query signals, beside a slow page and another. */
export function listApp(href = "/list/a", options = {}) {
  const signals = {};
  const seen = [];
  const slow = deferred();
  const list = page("/list/[kind]", {
    searchParamsValidator,
    renderComponent({ queryParams }) {
      for (const key of ["q", "page", "tag"]) signals[key] = list.useQuerySignal(key);
      seen.push(queryParams);
      return `${queryParams.q} ${queryParams.page}`;
    },
    ...options,
  });
  const app = open(
    { list, other: page("/other"), slow: page("/slow", { loader: () => slow.promise }) },
    href,
  );
  return { ...app, list, signals, seen, slow };
}
export const withLoader = { loader: async () => {} };
