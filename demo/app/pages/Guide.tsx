import type { VNode } from "preact";
import { lazy } from "preact/compat";
import { routes } from "../routes.tsx";

const PackingList = lazy(() => import("../parts/PackingList.tsx"));

const TEXTS = {
  en: {
    heading: "Before you set out",
    tips: ["Check the forecast.", "Tell someone your route.", "Turn back while there is light."],
  },
  de: {
    heading: "Vor dem Aufbruch",
    tips: ["Prüfe das Wetter.", "Sag jemandem, wohin du gehst.", "Kehre um, solange es hell ist."],
  },
};

export function Guide({ lang }: { lang: keyof typeof TEXTS }): VNode {
  const { heading, tips } = TEXTS[lang];
  return (
    <>
      <h1 lang={lang}>{heading}</h1>
      <nav class="tabs" aria-label="Language">
        <routes.guide.Link>English</routes.guide.Link>
        <routes.guide.Link lang="de">Deutsch</routes.guide.Link>
      </nav>
      <ol lang={lang}>
        {tips.map((tip) => (
          <li key={tip}>{tip}</li>
        ))}
      </ol>
      <PackingList lang={lang} />
    </>
  );
}
