import type { ComponentChildren, VNode } from "preact";
import { refresh, updateData, useAction } from "preact-signpost";
import { likeTrail, saveTrail } from "../data/api.ts";
import type { Trail } from "../data/catalogue.ts";
import { Elevation } from "../parts/Elevation.tsx";
import { Facts, TrailFacts } from "../parts/Facts.tsx";
import { Failure } from "../parts/Field.tsx";
import { Notes } from "../parts/Notes.tsx";
import { list, routes, savedCache, trail } from "../routes.tsx";

export function TrailShell({ children }: { children: ComponentChildren }): VNode {
  const data = trail.useLoaderData();
  const { id } = data;

  return (
    <>
      <div class="banner">
        <Elevation trail={data} />
      </div>
      <div class="heading">
        <h1>{data.name}</h1>
        <Buttons key={id} data={data} />
      </div>
      <nav class="tabs" aria-label="Trail">
        <routes.trail.overview.Link id={id} pendingClass="pending">
          Overview
        </routes.trail.overview.Link>
        <routes.trail.forecast.Link id={id} pendingClass="pending">
          Forecast
        </routes.trail.forecast.Link>
      </nav>
      {children}
    </>
  );
}

function Buttons({ data }: { data: Trail }): VNode {
  // One request: its answer goes into every page that holds this trail, shown or cached.
  const like = useAction({
    refresh: [],
    async run(isLiked: boolean) {
      const liked = await likeTrail(data.id, isLiked);
      const update = (other: Trail): Trail => (other.id === liked.id ? liked : other);
      updateData(trail, update);
      updateData(list, (results) => ({ ...results, trails: results.trails.map(update) }));
      updateData(routes.account.saved, (trails) => trails.map(update));
    },
  });
  const save = useAction({
    refresh: [trail, savedCache],
    run: (isSaved: boolean) => saveTrail(data.id, isSaved),
  });
  const isLiked = like.values.value ?? data.isLiked;
  const isSaved = save.values.value ?? data.isSaved;

  return (
    <div class="buttons">
      <button
        type="button"
        class="quiet"
        aria-pressed={isLiked}
        onClick={() => like.submit(!isLiked)}
      >
        Like · {data.likes + Number(isLiked)}
      </button>
      <button type="button" class="quiet" onClick={() => save.submit(!isSaved)}>
        {isSaved ? "Unsave" : "Save"}
      </button>
      <Failure of={like} />
      <Failure of={save} />
    </div>
  );
}

export function Overview(): VNode {
  const data = trail.useLoaderData();
  const { notes } = routes.trail.overview.useLoaderData();
  return (
    <>
      <TrailFacts trail={data} />
      <Notes id={data.id} notes={notes} />
    </>
  );
}

export function Forecast(): VNode {
  const days = routes.trail.forecast.useLoaderData();
  const unit = routes.trail.forecast.useQuerySignal("unit");
  const isCelsius = unit.value === "C";
  const warmth = (degrees: number): string =>
    `${isCelsius ? degrees : Math.round(degrees * 1.8 + 32)} °${unit.value}`;

  return (
    <>
      <Facts facts={days.map(({ name, degrees, sky }) => [name, `${sky}, ${warmth(degrees)}`])} />
      <p class="row">
        <button
          type="button"
          class="quiet"
          onClick={() => {
            unit.value = isCelsius ? "F" : "C";
          }}
        >
          Show in {isCelsius ? "°F" : "°C"}
        </button>
        <button type="button" class="quiet" onClick={() => refresh(routes.trail.forecast)}>
          Check again
        </button>
      </p>
    </>
  );
}
