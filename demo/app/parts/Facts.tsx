import type { VNode } from "preact";
import type { Trail } from "../data/catalogue.ts";

export function Facts({ facts }: { facts: [string, string][] }): VNode {
  return (
    <dl class="facts">
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt class="muted">{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function TrailFacts({ trail: { region, grade, length, ascent } }: { trail: Trail }): VNode {
  const facts = { Region: region, Grade: grade, Length: `${length} km`, Ascent: `${ascent} m` };
  return <Facts facts={Object.entries(facts)} />;
}
