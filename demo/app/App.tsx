import type { VNode } from "preact";
import { Suspense } from "preact/compat";
import { Router, useScrollRestoration } from "preact-signpost";
import { RouterDevtools } from "preact-signpost/devtools";
import { Failed, Loading, NotFound } from "./pages/Fallbacks.tsx";
import { Inspector } from "./parts/Inspector.tsx";
import { Progress } from "./parts/Progress.tsx";
import { guideLinks, routes } from "./routes.tsx";

export function App(): VNode {
  return (
    <>
      <header class="top">
        <Progress />
        <routes.home.Link class="brand">Trailhead</routes.home.Link>
        <nav aria-label="Main">
          <routes.trails.Link activeClass="active" activeMatch="prefix" preload>
            Trails
          </routes.trails.Link>
          <routes.feed.Link activeClass="active" preload>
            Feed
          </routes.feed.Link>
          <guideLinks.tips.Link activeClass="active" activeMatch="prefix">
            Guide
          </guideLinks.tips.Link>
          <routes.account.saved.Link activeClass="active" activeMatch="prefix">
            Account
          </routes.account.saved.Link>
        </nav>
      </header>
      <main ref={useScrollRestoration("main")}>
        <Suspense fallback={<Loading />}>
          <Router
            routes={routes}
            renderPending={() => <Loading />}
            renderError={(props) => <Failed {...props} />}
          >
            <NotFound />
          </Router>
        </Suspense>
      </main>
      <Inspector />
      <RouterDevtools />
    </>
  );
}
