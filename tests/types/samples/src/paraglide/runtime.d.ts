// The part of Paraglide's generated runtime that a recipe uses.
type Locale = "en" | "de";
export const baseLocale: "en";
export function isLocale(locale: unknown): locale is Locale;
export function extractLocaleFromUrl(url: URL | string): Locale | undefined;
export function deLocalizeUrl(url: URL | string): URL;
export function localizeUrl(url: URL | string, options?: { locale?: Locale }): URL;
