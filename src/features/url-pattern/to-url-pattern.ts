import { DEFINITION, type Definition } from "../../base/match/definition.js";
import { resolve } from "../../base/match/resolve.js";
import { NO_MOUNT } from "../../base/url/location.js";
import type { Segment } from "../../base/url/pattern.js";
import { mountOf } from "../../core/router/current.js";

/**
 * A route's path in the syntax of `URLPattern`, with its router's base. It matches what `href`
 * writes, and not the other spellings that the router opens: add `{/}?` for a trailing slash.
 *
 * @example new URLPattern({ pathname: toUrlPattern(routes.trail) }); // "/trails/:region/:slug?"
 */
export function toUrlPattern(route: { readonly [DEFINITION]: unknown }): string {
  const definition = resolve(route[DEFINITION] as Definition);
  const { base, trailingSlash } = definition.kind === "external" ? NO_MOUNT : mountOf(definition);
  const { segments } = definition;
  const start = escapeSyntax(base);
  if (!segments.length) return `${start}/`;

  const names = new Set<string>();
  const path = segments.map((segment) => spell(segment, names)).join("");
  // With every optional left out the path is a lone slash, which no segment accounts for.
  const mayEndInSlash = trailingSlash || segments.every((segment) => segment.optional);
  return start + path + (mayEndInSlash ? "{/}?" : "");
}

function spell({ prefix, name, suffix, optional, catchAll }: Segment, names: Set<string>): string {
  const [before, after] = [prefix, suffix].map((text) => escapeSyntax(encodeURI(text))) as [
    string,
    string,
  ];
  if (!name) return `/${before}`;

  // URLPattern needs each name to be an identifier.
  let group = name.replace(/^(?=\P{ID_Start})(?![$_])/u, "_").replace(/[^\p{ID_Continue}$]/gu, "_");
  while (names.has(group)) group += "_";
  names.add(group);
  const modifier = catchAll ? (optional ? "*" : "+") : optional ? "?" : "";
  // Braces keep a suffix out of the name, and dots from being read as a segment.
  const needsBraces = !catchAll && (/^[\w$]/.test(after) || /^\.+$/.test(before));
  return needsBraces ? `/{${before}:${group}}${after}` : `/${before}:${group}${modifier}${after}`;
}

function escapeSyntax(text: string): string {
  return text.replace(/[:*+(){}]/g, "\\$&");
}
