import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { updateData, useAction, useIsPageActive } from "preact-signpost";
import { fetchFeed, type Results } from "../data/api.ts";
import { Failure } from "../parts/Field.tsx";
import { TrailCards } from "../parts/TrailCards.tsx";
import { routes } from "../routes.tsx";

export function Feed({ trails, total }: Results): VNode {
  return (
    <>
      <h1>Feed</h1>
      <p class="muted">Popular trails first. More come as you scroll.</p>
      <TrailCards trails={trails} />
      <div class="more">
        {trails.length < total ? <LoadMore start={trails.length} /> : "That is every trail."}
      </div>
    </>
  );
}

function LoadMore({ start }: { start: number }): VNode {
  const more = useAction({
    refresh: [],
    async run() {
      const { trails, total } = await fetchFeed(start);
      // An earlier visit to the feed may be kept too, at another length.
      updateData(routes.feed, (feed) =>
        feed.trails.length === start ? { trails: [...feed.trails, ...trails], total } : feed,
      );
    },
  });
  const form = useRef<HTMLFormElement>(null);
  // Effects go on while a page is kept or beneath the preview, so this one pauses itself.
  const isWatching = useIsPageActive() && !more.pending.value && !more.error.value;

  useEffect(() => {
    if (!isWatching || !form.current) return;
    const observer = new IntersectionObserver(
      (entries) => entries.at(-1)?.isIntersecting && form.current?.requestSubmit(),
      { root: form.current.closest("main"), rootMargin: "300px" },
    );
    observer.observe(form.current);
    return () => observer.disconnect();
  }, [isWatching]);

  return (
    <form ref={form} method="post" onSubmit={more.onSubmit}>
      <button type="submit" class="quiet" aria-disabled={more.pending}>
        {more.pending.value ? "Loading…" : "Load more"}
      </button>
      <Failure of={more} />
    </form>
  );
}
