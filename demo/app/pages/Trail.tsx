import type { ComponentChildren, VNode } from "preact";
import { saved } from "../data/session.ts";
import { Elevation } from "../parts/Elevation.tsx";
import { routes, trail } from "../routes.tsx";

export function TrailShell({ children }: { children: ComponentChildren }): VNode {
  const data = trail.useLoaderData();
  const { id } = data;
  const isSaved = saved.value.includes(id);
  const toggle = (): void => {
    saved.value = isSaved ? saved.value.filter((other) => other !== id) : [...saved.value, id];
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
        <routes.trail.overview.Link id={id} focus={false} scroll={false}>
          Overview
        </routes.trail.overview.Link>
        <routes.trail.forecast.Link id={id} focus={false} scroll={false}>
          Forecast
        </routes.trail.forecast.Link>
      </nav>
      {children}
    </>
  );
}

export function Overview(): VNode {
  const { region, grade, length, ascent } = trail.useLoaderData();
  return (
    <Facts
      facts={Object.entries({
        Region: region,
        Grade: grade,
        Length: `${length} km`,
        Ascent: `${ascent} m`,
      })}
    />
  );
}

export function Forecast(): VNode {
  const days = routes.trail.forecast.useLoaderData();
  return <Facts facts={days.map(({ name, degrees, sky }) => [name, `${sky}, ${degrees} °C`])} />;
}

function Facts({ facts }: { facts: [string, string][] }): VNode {
  return (
    <dl class="facts">
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt class="muted">{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
