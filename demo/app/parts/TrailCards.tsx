import type { VNode } from "preact";
import type { Trail } from "../data/catalogue.ts";
import { routes } from "../routes.tsx";
import { Elevation } from "./Elevation.tsx";

export function TrailCards({ trails }: { trails: Trail[] }): VNode {
  return (
    <ul class="cards">
      {trails.map((trail) => (
        <li key={trail.id}>
          <routes.trail.overview.Link class="card" id={trail.id} preload viewTransition>
            <Elevation trail={trail} />
            <strong>{trail.name}</strong>
            <span class="muted">
              {trail.region} · {trail.grade}
              <br />
              {trail.length} km · {trail.ascent} m up
            </span>
          </routes.trail.overview.Link>
        </li>
      ))}
    </ul>
  );
}
