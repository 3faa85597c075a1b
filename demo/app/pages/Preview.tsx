import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Trail } from "../data/catalogue.ts";
import { TrailFacts } from "../parts/Facts.tsx";
import { routes } from "../routes.tsx";

export function Preview({ trail }: { trail: Trail }): VNode {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    // Closing it gives focus back to the link that opened it.
    return () => dialog?.close();
  }, []);

  function onClose(): void {
    if (ref.current) routes.trails.routeTo({}, { keepQueryParams: true });
  }

  return (
    <dialog ref={ref} class="preview" aria-labelledby="preview" onClose={onClose}>
      <h2 id="preview">{trail.name}</h2>
      <TrailFacts trail={trail} />
      <div class="row">
        <routes.trail.overview.Link class="button" id={trail.id}>
          Open the trail
        </routes.trail.overview.Link>
        <button type="button" class="quiet" onClick={() => ref.current?.close()}>
          Close
        </button>
      </div>
    </dialog>
  );
}
