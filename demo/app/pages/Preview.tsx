import type { VNode } from "preact";
import { goBack, useModal } from "preact-signpost";
import { TRAILS, type Trail } from "../data/catalogue.ts";
import { Elevation } from "../parts/Elevation.tsx";
import { TrailFacts } from "../parts/Facts.tsx";
import { TrailButtons } from "../parts/TrailButtons.tsx";
import { routes } from "../routes.tsx";

const ALL_IDS = TRAILS.map(({ id }) => id);

/** A modal over the page that linked to it, or a page of its own. `ids` are the trails around it. */
export function Preview({ trail, ids }: { trail: Trail; ids: number[] | undefined }): VNode {
  const modal = useModal();
  const around = ids ?? ALL_IDS;

  const step = (by: number, label: string): VNode => (
    <routes.preview.Link
      pendingClass="pending"
      id={around.at((around.indexOf(trail.id) + by) % around.length) ?? trail.id}
      historyState={ids}
      replace
      focus={false}
      preload
    >
      {label}
    </routes.preview.Link>
  );

  return (
    <article class="preview">
      <div class="heading">
        <h1 aria-live="polite">{trail.name}</h1>
        {modal ? (
          <button type="button" class="quiet" onClick={modal.close}>
            Close
          </button>
        ) : (
          <button type="button" class="quiet" onClick={() => goBack(routes.trails.href())}>
            Back
          </button>
        )}
      </div>
      <div class="banner">
        <Elevation trail={trail} />
        {around.length > 1 && (
          <nav class="corner" aria-label="Other trails">
            {step(-1, "Previous")}
            {step(1, "Next")}
          </nav>
        )}
      </div>
      <TrailFacts trail={trail} />
      <div class="row">
        <routes.trail.overview.Link class="button" id={trail.id} preload>
          Notes and forecast
        </routes.trail.overview.Link>
        {modal && (
          <routes.preview.Link class="button quiet" id={trail.id} historyState={ids} modal={false}>
            Open as a page
          </routes.preview.Link>
        )}
        <TrailButtons key={trail.id} data={trail} />
      </div>
    </article>
  );
}
