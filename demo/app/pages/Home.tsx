import type { VNode } from "preact";
import { FLAKY_TRAIL } from "../data/api.ts";
import { routes } from "../routes.tsx";

export function Home(): VNode {
  return (
    <>
      <div class="hero">
        <h1>Find your next walk</h1>
        <p class="muted">
          300 invented trails, and a tour of preact-signpost. Watch the address bar and the panel
          below.
        </p>
        <routes.trails.Link class="button" preload>
          Browse the trails
        </routes.trails.Link>
      </div>
      <h2>Things to try</h2>
      <ul class="cards tour">
        <li>
          <routes.trails.Link
            class="card"
            queryParams={{ region: "Alps", grade: ["hard"], sort: "ascent" }}
          >
            <strong>Hard climbs in the Alps</strong>
            <span class="muted">Every filter lives in the address, with its type.</span>
          </routes.trails.Link>
        </li>
        <li>
          <routes.preview.Link class="card" id={5} preload>
            <strong>A preview over this page</strong>
            <span class="muted">Back closes it. Reload it or share it, and it is a full page.</span>
          </routes.preview.Link>
        </li>
        <li>
          <routes.feed.Link class="card">
            <strong>An endless feed</strong>
            <span class="muted">Scroll far and open a trail. Back finds the feed as it was.</span>
          </routes.feed.Link>
        </li>
        <li>
          <routes.account.profile.Link class="card">
            <strong>Edit your profile</strong>
            <span class="muted">A guard asks you to sign in, and a blocker keeps your edits.</span>
          </routes.account.profile.Link>
        </li>
        <li>
          <routes.account.plans.Link class="card">
            <strong>Plan a trip</strong>
            <span class="muted">A form with rows, whose messages stay beside their fields.</span>
          </routes.account.plans.Link>
        </li>
        <li>
          <routes.trail.overview.Link class="card" id={7}>
            <strong>Like a trail</strong>
            <span class="muted">Once you are signed in, one request updates every page.</span>
          </routes.trail.overview.Link>
        </li>
        <li>
          <routes.trail.forecast.Link class="card" id={FLAKY_TRAIL}>
            <strong>A forecast that fails</strong>
            <span class="muted">The layout stays, and a retry brings the page.</span>
          </routes.trail.forecast.Link>
        </li>
        <li>
          <a class="card" href="/hikes/42">
            <strong>An old bookmark</strong>
            <span class="muted">
              It leads to the new address, whose slow notes follow the page.
            </span>
          </a>
        </li>
        <li>
          <a class="card" href="/trails?page=first">
            <strong>A wrong address</strong>
            <span class="muted">It is refused before it reaches the page.</span>
          </a>
        </li>
      </ul>
    </>
  );
}
