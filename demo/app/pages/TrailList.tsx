import { batch, type Signal } from "@preact/signals";
import type { VNode } from "preact";
import { GRADES, type Grade, REGIONS, SORTS } from "../data/catalogue.ts";
import { TrailCards } from "../parts/TrailCards.tsx";
import { routes } from "../routes.tsx";

export function TrailList(): VNode {
  return (
    <>
      <h1>Trails</h1>
      <Filters />
      <Results />
    </>
  );
}

function Filters(): VNode {
  const { useQuerySignal, setQueryParams } = routes.trails;
  const q = useQuerySignal("q");
  const region = useQuerySignal("region");
  const grade = useQuerySignal("grade");
  const sort = useQuerySignal("sort");

  /** Other filters have other pages, so each change starts from the first. */
  function filter<T>(param: Signal<T>, value: T): void {
    batch(() => {
      param.value = value;
      setQueryParams({ page: undefined });
    });
  }

  function toggleGrade(name: Grade): void {
    filter(
      grade,
      GRADES.filter((other) => grade.value.includes(other) !== (other === name)),
    );
  }

  return (
    <search class="filters">
      <label class="grow">
        Search
        <input
          type="search"
          placeholder="Raven, Ridge…"
          value={q.value ?? ""}
          onInput={(event) => filter(q, event.currentTarget.value || undefined)}
        />
      </label>
      <label>
        Region
        <select
          value={region.value ?? ""}
          onChange={(event) =>
            filter(
              region,
              REGIONS.find((name) => name === event.currentTarget.value),
            )
          }
        >
          <option value="">All</option>
          {REGIONS.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      <label>
        Sort by
        <select
          value={sort}
          onChange={(event) => filter(sort, SORTS[event.currentTarget.selectedIndex] ?? "name")}
        >
          {SORTS.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      <fieldset>
        <legend>Grade</legend>
        {GRADES.map((name) => (
          <label key={name} class="check">
            <input
              type="checkbox"
              checked={grade.value.includes(name)}
              onChange={() => toggleGrade(name)}
            />
            {name}
          </label>
        ))}
      </fieldset>
    </search>
  );
}

function Results(): VNode {
  const { trails, total, pages } = routes.trails.useLoaderData();
  const query = routes.trails.useQueryParams();
  const nearby = Array.from({ length: pages }, (_, index) => index + 1).filter(
    (page) => page === 1 || page === pages || Math.abs(page - query.page) <= 2,
  );

  return (
    <>
      <p class="muted" role="status">
        {total === 1 ? "1 trail" : `${total} trails`}
      </p>
      <TrailCards trails={trails} />
      <nav class="pages" aria-label="Pages">
        {nearby.map((page) => (
          <routes.trails.Link key={page} queryParams={{ page }} keepQueryParams scroll>
            {page}
          </routes.trails.Link>
        ))}
      </nav>
    </>
  );
}
