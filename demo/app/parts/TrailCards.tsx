import type { VNode } from "preact";
import type { Trail } from "../data/catalogue.ts";
import { routes } from "../routes.tsx";
import { Elevation } from "./Elevation.tsx";

interface Props {
  trails: Trail[];
  /** A button for the corner of each card, beside its preview. */
  renderButton?(trail: Trail): VNode;
}

export function TrailCards({ trails, renderButton }: Props): VNode {
  const ids = trails.map(({ id }) => id);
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
              {trail.length} km · {trail.ascent} m up · {trail.likes} likes
            </span>
          </routes.trail.overview.Link>
          <div class="corner">
            <routes.preview.Link
              pendingClass="pending"
              id={trail.id}
              historyState={ids}
              preload
              aria-label={`Preview ${trail.name}`}
            >
              Preview
            </routes.preview.Link>
            {renderButton?.(trail)}
          </div>
        </li>
      ))}
    </ul>
  );
}
