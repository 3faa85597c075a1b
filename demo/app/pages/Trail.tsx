import type { ComponentChildren, VNode } from "preact";
import { saved } from "../data/session.ts";
import { Elevation } from "../parts/Elevation.tsx";
import { Facts, TrailFacts } from "../parts/Facts.tsx";
import { Notes } from "../parts/Notes.tsx";
import { routes, savedCache, trail } from "../routes.tsx";

export function TrailShell({ children }: { children: ComponentChildren }): VNode {
  const data = trail.useLoaderData();
  const { id } = data;
  const isSaved = saved.value.includes(id);
  const toggle = (): void => {
    saved.value = isSaved ? saved.value.filter((other) => other !== id) : [...saved.value, id];
    savedCache.clear();
  };

  return (
    <>
      <div class="banner">
        <Elevation trail={data} />
      </div>
      <div class="heading">
        <h1>{data.name}</h1>
        <button type="button" class="quiet" onClick={toggle}>
          {isSaved ? "Unsave" : "Save"}
        </button>
      </div>
      <nav class="tabs" aria-label="Trail">
        <routes.trail.overview.Link id={id}>Overview</routes.trail.overview.Link>
        <routes.trail.forecast.Link id={id}>Forecast</routes.trail.forecast.Link>
      </nav>
      {children}
    </>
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
  return <Facts facts={days.map(({ name, degrees, sky }) => [name, `${sky}, ${degrees} °C`])} />;
}
