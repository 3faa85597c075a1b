import type { ComponentChildren, VNode } from "preact";
import { GRADES, type Grade, REGIONS, SORTS } from "../data/catalogue.ts";
import { TrailCards } from "../parts/TrailCards.tsx";
import { list, routes } from "../routes.tsx";

/** `children` is the preview, while one is open. */
export function TrailList({ children }: { children: ComponentChildren }): VNode {
  return (
    <>
      <h1>Trails</h1>
      <Filters />
      <Results />
      {children}
    </>
  );
}

function Filters(): VNode {
  const q = list.useQuerySignal("q", { reset: ["page"], debounce: 250 });
  const region = list.useQuerySignal("region", { reset: ["page"] });
  const grade = list.useQuerySignal("grade", { reset: ["page"] });
  const sort = list.useQuerySignal("sort", { reset: ["page"] });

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
  const { trails, total, pages } = list.useLoaderData();
  return (
    <>
      <p class="muted" role="status">
        {total === 1 ? "1 trail" : `${total} trails`}
      </p>
      <TrailCards
        trails={trails}
        renderCorner={({ id, name }) => (
          <routes.preview.Link
            class="peek"
            pendingClass="pending"
            id={id}
            keepQueryParams
            aria-label={`Preview ${name}`}
          >
            Preview
          </routes.preview.Link>
        )}
      />
      <Pages count={pages} />
    </>
  );
}

function Pages({ count }: { count: number }): VNode {
  const current = list.useQuerySignal("page", { replace: false });
  const nearby = Array.from({ length: count }, (_, index) => index + 1).filter(
    (page) => page === 1 || page === count || Math.abs(page - current.value) <= 2,
  );

  return (
    <nav class="pages" aria-label="Pages">
      {nearby.map((page) => (
        <routes.trails.Link key={page} queryParams={{ page }} keepQueryParams scroll>
          {page}
        </routes.trails.Link>
      ))}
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
