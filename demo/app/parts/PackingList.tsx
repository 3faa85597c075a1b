import type { VNode } from "preact";

const TEXTS = {
  en: { heading: "Packing list", items: ["Water", "Map", "Raincoat"] },
  de: { heading: "Packliste", items: ["Wasser", "Karte", "Regenjacke"] },
};

export default function PackingList({ lang }: { lang: keyof typeof TEXTS }): VNode {
  const { heading, items } = TEXTS[lang];
  return (
    <fieldset lang={lang}>
      <legend>{heading}</legend>
      {items.map((item) => (
        <label key={item} class="check">
          <input type="checkbox" />
          {item}
        </label>
      ))}
    </fieldset>
  );
}
