import type { ComponentChildren, VNode } from "preact";
import { lazy } from "preact/compat";
import { Alternates } from "../parts/Alternates.tsx";
import { guideLinks } from "../routes.tsx";

const PackingList = lazy(() => import("../parts/PackingList.tsx"));

/** For tabs, titles and breadcrumbs. */
export const GUIDE_NAMES = {
  en: { guide: "Guide", tips: "Tips", signs: "Signs" },
  de: { guide: "Ratgeber", tips: "Tipps", signs: "Wegweiser" },
};

const TEXTS = {
  en: {
    heading: "Before you set out",
    tips: ["Check the forecast.", "Tell someone your route.", "Turn back while there is light."],
    signs: ["Yellow marks a footpath.", "Red marks a mountain trail.", "Blue needs a rope."],
  },
  de: {
    heading: "Vor dem Aufbruch",
    tips: ["Prüfe das Wetter.", "Sag jemandem, wohin du gehst.", "Kehre um, solange es hell ist."],
    signs: ["Gelb ist ein Wanderweg.", "Rot ist ein Bergweg.", "Blau braucht ein Seil."],
  },
};

interface Props {
  lang: keyof typeof TEXTS;
}

export function GuideShell({ lang, children }: Props & { children: ComponentChildren }): VNode {
  const names = GUIDE_NAMES[lang];
  return (
    <div lang={lang}>
      <Alternates />
      <div class="heading">
        <h1>{TEXTS[lang].heading}</h1>
        <guideLinks.here.Link class="button" lang={lang === "en" ? "de" : undefined}>
          {lang === "en" ? <span lang="de">Deutsch</span> : <span lang="en">English</span>}
        </guideLinks.here.Link>
      </div>
      <nav class="tabs" aria-label={names.guide}>
        <guideLinks.tips.Link>{names.tips}</guideLinks.tips.Link>
        <guideLinks.signs.Link>{names.signs}</guideLinks.signs.Link>
      </nav>
      {children}
    </div>
  );
}

export function Tips({ lang }: Props): VNode {
  return (
    <>
      <Lines lines={TEXTS[lang].tips} />
      <PackingList lang={lang} />
    </>
  );
}

export function Signs({ lang }: Props): VNode {
  return <Lines lines={TEXTS[lang].signs} />;
}

function Lines({ lines }: { lines: string[] }): VNode {
  return (
    <ol>
      {lines.map((line) => (
        <li key={line}>{line}</li>
      ))}
    </ol>
  );
}
