import type { VNode } from "preact";
import { type ErrorViewProps, goBack, QueryParamsError } from "preact-signpost";
import { routes } from "../routes.tsx";

export function Loading(): VNode {
  return <p class="notice muted">Loading…</p>;
}

export function NotFound({ what = "page" }: { what?: string }): VNode {
  return (
    <div class="notice">
      <h1>Off the map</h1>
      <p class="muted">There is no {what} at this address.</p>
      <routes.trails.Link class="button">Back to the trails</routes.trails.Link>
    </div>
  );
}

export function Failed({ error, retry }: ErrorViewProps): VNode {
  if (error instanceof Error && "status" in error && error.status === 403) {
    return (
      <div class="notice">
        <h1>That belongs to someone else</h1>
        <button type="button" onClick={() => goBack(routes.home.href())}>
          Go back
        </button>
      </div>
    );
  }

  const isBadAddress = error instanceof QueryParamsError;
  return (
    <div class="notice">
      <h1>{isBadAddress ? "That address is not right" : "That did not load"}</h1>
      <p class="muted" role="alert">
        {error instanceof Error ? error.message : "Something went wrong."}
      </p>
      {isBadAddress ? (
        <routes.trails.Link class="button">Back to the trails</routes.trails.Link>
      ) : (
        <button type="button" onClick={retry}>
          Try again
        </button>
      )}
    </div>
  );
}
