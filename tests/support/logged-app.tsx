import { createLayout } from "preact-signpost";
import * as z from "zod";
import { open, page } from "./app.tsx";

export const layout = (routePattern, options) =>
  createLayout({
    routePattern,
    renderComponent: ({ children }) => ["(", children, ")"],
    ...options,
  });
export const numberKey = (key) => z.object({ [key]: z.number().default(0) });
export const view = { renderError: ({ error }) => error.message };

/** A layout and a page that log each call of their guards and loaders. */
export function loggedApp(href) {
  const log = [];
  const logs = (name) => ({
    guard: () => void log.push(`${name} guard`),
    loader: () => log.push(`${name} loader`),
  });
  const parent = layout("/[user]", {
    searchParamsValidator: numberKey("outer"),
    ...logs("layout"),
  });
  const routes = {
    home: page("/"),
    order: page("/[id]", { parent, searchParamsValidator: numberKey("inner"), ...logs("page") }),
  };
  const app = open(routes, href);
  return { ...app, routes, taken: () => log.splice(0) };
}
export const EVERYTHING = ["layout guard", "page guard", "layout loader", "page loader"];
