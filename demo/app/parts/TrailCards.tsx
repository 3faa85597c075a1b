import type { VNode } from "preact";
import type { Trail } from "../data/catalogue.ts";
import { routes } from "../routes.tsx";
import { Elevation } from "./Elevation.tsx";

interface Props {
  trails: Trail[];
  hasPreviews?: boolean;
}

export function TrailCards({ trails, hasPreviews }: Props): VNode {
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
          {hasPreviews && (
            <routes.preview.Link
              class="peek"
              id={trail.id}
              keepQueryParams
              aria-label={`Preview ${trail.name}`}
            >
              Preview
            </routes.preview.Link>
          )}
        </li>
      ))}
    </ul>
  );
}
