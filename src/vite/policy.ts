// The Content Security Policy that an HTML file declares for itself.

/** The first of these that a policy has decides about `<script>` elements. */
const DIRECTIVES = ["script-src-elem", "script-src", "default-src"];

/** Whether a policy lets an inline script with this nonce run. */
export function allowsInlineScript(policy: string, nonce: string | undefined): boolean {
  const directives = policy.split(";").map((directive) => directive.trim().split(/\s+/));
  const sources = DIRECTIVES.map((wanted) =>
    directives.find(([name]) => name?.toLowerCase() === wanted),
  ).find(Boolean);
  if (!sources || (nonce && sources.includes(`'nonce-${nonce}'`))) return true;

  const has = (source: RegExp): boolean => sources.some((text) => source.test(text));
  // Browsers ignore 'unsafe-inline' beside any of the others.
  return has(/^'unsafe-inline'$/i) && !has(/^'(nonce-|sha\d+-|strict-dynamic')/i);
}
