import type { VNode } from "preact";
import type { Trail } from "../data/catalogue.ts";
import { routes } from "../routes.tsx";
import { Elevation } from "./Elevation.tsx";

interface Props {
  trails: Trail[];
  /** The link or button in the corner of a card. */
  renderCorner(trail: Trail): VNode;
}

export function TrailCards({ trails, renderCorner }: Props): VNode {
  return (
    <ul class="cards">
      {trails.map((trail) => (
        <li key={trail.id}>
          <routes.trail.overview.Link
            class="card"
            pendingClass="pending"
            id={trail.id}
            preload
            viewTransition
          >
            <Elevation trail={trail} />
            <strong>{trail.name}</strong>
            <span class="muted">
              {trail.region} · {trail.grade}
              <br />
              {trail.length} km · {trail.ascent} m up · {trail.likes + Number(trail.isLiked)} likes
            </span>
          </routes.trail.overview.Link>
          {renderCorner(trail)}
        </li>
      ))}
    </ul>
  );
}
