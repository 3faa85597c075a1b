import type { VNode } from "preact";

const HEADING = { en: "Packing list", de: "Packliste" };
const ITEMS = [
  { en: "Water", de: "Wasser" },
  { en: "Map", de: "Karte" },
  { en: "Raincoat", de: "Regenjacke" },
];

export default function PackingList({ lang }: { lang: keyof typeof HEADING }): VNode {
  return (
    <fieldset lang={lang}>
      <legend>{HEADING[lang]}</legend>
      {ITEMS.map((item) => (
        <label key={item.en} class="check">
          <input type="checkbox" />
          {item[lang]}
        </label>
      ))}
    </fieldset>
  );
}
