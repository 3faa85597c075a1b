import type { VNode } from "preact";
import { updateData, useAction } from "preact-signpost";
import { likeTrail, saveTrail } from "../data/api.ts";
import type { Trail } from "../data/catalogue.ts";
import { root, routes, trail } from "../routes.tsx";
import { Failure } from "./Field.tsx";

/** Puts a trail into every page that has it: shown, beneath the preview, kept or cached. */
function showEverywhere(changed: Trail): void {
  const update = (old: Trail): Trail => (old.id === changed.id ? changed : old);
  updateData([trail, routes.preview], update);
  updateData([routes.trails, routes.feed, routes.account.saved], (results) => ({
    ...results,
    trails: results.trails.map(update),
  }));
}

export function TrailButtons({ data }: { data: Trail }): VNode {
  const user = root.useLoaderData();
  // Both answer with the whole trail, so one key keeps them in order.
  const key = `trail-${data.id}`;
  const like = useAction({
    key,
    refresh: [],
    run: async (isLiked: boolean) => showEverywhere(await likeTrail(data.id, isLiked)),
  });
  const save = useAction({
    key,
    refresh: [routes.account.saved],
    run: async (isSaved: boolean) => showEverywhere(await saveTrail(data.id, isSaved)),
  });
  const isLiked = like.values.value ?? data.isLiked;
  const isSaved = save.values.value ?? data.isSaved;

  if (!user) {
    const next = routes.trail.overview.href({ id: data.id });
    return (
      <div class="buttons">
        <routes.signIn.Link class="button quiet" queryParams={{ next }}>
          Sign in to like or save
        </routes.signIn.Link>
      </div>
    );
  }

  return (
    <div class="buttons">
      <button
        type="button"
        class="quiet"
        aria-pressed={isLiked}
        onClick={() => like.submit(!isLiked)}
      >
        Like · {data.likes + Number(isLiked) - Number(data.isLiked)}
      </button>
      <button type="button" class="quiet" onClick={() => save.submit(!isSaved)}>
        {isSaved ? "Unsave" : "Save"}
      </button>
      <Failure of={like} />
      <Failure of={save} />
    </div>
  );
}
