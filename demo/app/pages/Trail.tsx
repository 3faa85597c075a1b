import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { refresh } from "preact-signpost";
import { Elevation } from "../parts/Elevation.tsx";
import { Facts, TrailFacts } from "../parts/Facts.tsx";
import { Notes } from "../parts/Notes.tsx";
import { TrailButtons } from "../parts/TrailButtons.tsx";
import { routes, trail } from "../routes.tsx";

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
        <TrailButtons data={data} />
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
    `${isCelsius ? degrees : Math.round(degrees * 1.8 + 32)}\u00a0°${unit.value}`;
  const status = useSignal("");

  async function check(): Promise<void> {
    status.value = "Checking…";
    const isFresh = await refresh(routes.trail.forecast);
    status.value = isFresh
      ? "This is the latest forecast."
      : "The check failed. This is the earlier forecast.";
  }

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
        <button type="button" class="quiet" onClick={check}>
          Check again
        </button>
      </p>
      <p role="status">{status}</p>
    </>
  );
}
