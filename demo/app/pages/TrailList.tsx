import { Fragment, type VNode } from "preact";
import { PAGE_SIZE } from "../data/api.ts";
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
  const q = routes.trails.useQuerySignal("q", { reset: ["page"], debounce: 250 });
  const region = routes.trails.useQuerySignal("region", { reset: ["page"] });
  const grade = routes.trails.useQuerySignal("grade", { reset: ["page"] });
  const sort = routes.trails.useQuerySignal("sort", { reset: ["page"] });

  function toggleGrade(name: Grade): void {
    grade.value = GRADES.filter((other) => grade.value.includes(other) !== (other === name));
  }

  return (
    <search class="filters">
      <label class="grow">
        Search
        <input
          type="search"
          placeholder="Raven, Ridge…"
          value={q}
          onInput={(event) => {
            q.value = event.currentTarget.value;
          }}
        />
      </label>
      <label>
        Region
        <select
          value={region.value ?? ""}
          onChange={(event) => {
            region.value = REGIONS.find((name) => name === event.currentTarget.value);
          }}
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
          onChange={(event) => {
            sort.value = SORTS[event.currentTarget.selectedIndex] ?? "name";
          }}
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
  const { trails, total } = routes.trails.useLoaderData();
  const { page } = routes.trails.useQueryParams();
  const count = Math.ceil(total / PAGE_SIZE);
  return (
    <>
      <p class="muted" role="status">
        {total === 1 ? "1 trail" : `${total || "No"} trails`}
        {count > 1 && ` · page ${page} of ${count}`}
      </p>
      <TrailCards trails={trails} />
      {count > 1 && <Pages count={count} />}
    </>
  );
}

function Pages({ count }: { count: number }): VNode {
  const current = routes.trails.useQuerySignal("page", {
    replace: false,
    scroll: true,
    focus: true,
  });
  const nearby = Array.from({ length: count }, (_, index) => index + 1).filter(
    (page) => page === 1 || page === count || Math.abs(page - current.value) <= 1,
  );

  return (
    <nav class="pages" aria-label="Pages">
      <button
        type="button"
        class="quiet"
        disabled={current.value <= 1}
        onClick={() => current.value--}
      >
        Previous
      </button>
      <div>
        {nearby.map((page) => (
          <Fragment key={page}>
            {page > 1 && !nearby.includes(page - 1) && <span class="muted">…</span>}
            <routes.trails.Link queryParams={{ page }} keepQueryParams scroll focus>
              {page}
            </routes.trails.Link>
          </Fragment>
        ))}
      </div>
      <button
        type="button"
        class="quiet"
        disabled={current.value >= count}
        onClick={() => current.value++}
      >
        Next
      </button>
    </nav>
  );
}
