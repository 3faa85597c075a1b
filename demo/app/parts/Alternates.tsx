import type { VNode } from "preact";
import { createPortal } from "preact/compat";
import { guideLinks } from "../routes.tsx";

/** Tells search engines where the guide's page is in each language. */
export function Alternates(): VNode {
  const urlIn = (lang?: "de"): string =>
    new URL(guideLinks.here.href({ lang }), location.href).href;
  return createPortal(
    <>
      <link rel="alternate" hreflang="en" href={urlIn()} />
      <link rel="alternate" hreflang="de" href={urlIn("de")} />
      <link rel="alternate" hreflang="x-default" href={urlIn()} />
    </>,
    document.head,
  );
}
