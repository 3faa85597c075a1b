import {
  createAsyncLayout,
  createAsyncRoute,
  createCache,
  createLayout,
  createRedirect,
  createRoute,
  defer,
  type LoadArgs,
  notFound,
  relativeTo,
} from "preact-signpost";
import * as z from "zod/mini";
import { fetchForecast, fetchNotes, fetchTrail, fetchTrails, searchTrails } from "./data/api.ts";
import { GRADES, REGIONS, SORTS, type Trail } from "./data/catalogue.ts";
import { saved, user } from "./data/session.ts";
import { AccountShell, Profile, Saved } from "./pages/Account.tsx";
import { GuideShell, Signs, Tips } from "./pages/Guide.tsx";
import { Home } from "./pages/Home.tsx";
import { Preview } from "./pages/Preview.tsx";
import { SignIn } from "./pages/SignIn.tsx";
import { TrailList } from "./pages/TrailList.tsx";

declare module "preact-signpost" {
  interface Register {
    meta: { crumb: string };
  }
}

export const trailCache = createCache({ staleTime: 10_000 });
export const savedCache = createCache({ staleTime: 60_000 });

const trailId = z.object({ id: z.int() });

async function loadTrail({ id }: { id: number }, { signal }: LoadArgs): Promise<Trail> {
  const found = await fetchTrail(id, signal);
  if (!found) throw notFound();
  return found;
}

const trails = createLayout({
  routePattern: "/trails",
  meta: { crumb: "Trails" },
  renderComponent: ({ children }) => children,
});

/** A layout, so that it stays as it is behind the preview. */
export const list = createLayout({
  parent: trails,
  routePattern: "/",
  searchParamsValidator: z.object({
    q: z._default(z.string().check(z.trim()), ""),
    region: z.optional(z.enum(REGIONS)),
    grade: z._default(z.array(z.enum(GRADES)), []),
    sort: z._default(z.enum(SORTS), "name"),
    page: z._default(z.int().check(z.minimum(1)), 1),
  }),
  omitDefaults: true,
  scroll: false,
  focus: false,
  cache: trailCache,
  loader: ({ queryParams }, { signal }) => searchTrails(queryParams, signal),
  title: "Trails · Trailhead",
  renderComponent: ({ children }) => <TrailList>{children}</TrailList>,
});

export const trail = createAsyncLayout({
  parent: trails,
  routePattern: "/[id]",
  paramsValidator: trailId,
  scroll: false,
  focus: false,
  cache: trailCache,
  loader: loadTrail,
  title: ({ loaderData }) => `${loaderData.name} · Trailhead`,
  meta: ({ loaderData }) => ({ crumb: loaderData.name }),
  renderComponent: ({ children }) =>
    import("./pages/Trail.tsx").then((m) => <m.TrailShell>{children}</m.TrailShell>),
});

const guide = createLayout({
  routePattern: "/[lang?]/guide",
  paramsValidator: z.object({ lang: z._default(z.enum(["en", "de"]), "en") }),
  focus: false,
  title: "Guide · Trailhead",
  meta: { crumb: "Guide" },
  renderComponent: ({ lang, children }) => <GuideShell lang={lang}>{children}</GuideShell>,
});

const account = createLayout({
  routePattern: "/account",
  focus: false,
  meta: { crumb: "Account" },
  guard: (_props, { location }) => {
    if (!user.value) throw routes.signIn.redirect({ queryParams: { next: location.href } });
  },
  renderComponent: ({ children }) => <AccountShell>{children}</AccountShell>,
});

export const routes = {
  home: createRoute({ routePattern: "/", renderComponent: () => <Home /> }),

  trails: createRoute({ parent: list, routePattern: "/", renderComponent: () => null }),

  preview: createRoute({
    parent: list,
    routePattern: "/preview/[id]",
    paramsValidator: trailId,
    loader: loadTrail,
    renderComponent: ({ loaderData }) => <Preview trail={loaderData} />,
  }),

  trail: {
    overview: createAsyncRoute({
      parent: trail,
      routePattern: "/",
      cache: trailCache,
      loader: ({ id }, { signal }) => ({ notes: defer(fetchNotes(id, signal)) }),
      renderComponent: () => import("./pages/Trail.tsx").then((m) => <m.Overview />),
    }),
    forecast: createAsyncRoute({
      parent: trail,
      routePattern: "/forecast",
      loader: ({ id }, { signal }) => fetchForecast(id, signal),
      meta: { crumb: "Forecast" },
      renderComponent: () => import("./pages/Trail.tsx").then((m) => <m.Forecast />),
    }),
  },

  hike: createRedirect({
    routePattern: "/hikes/[id]",
    paramsValidator: trailId,
    permanent: true,
    to: ({ id }) => routes.trail.overview.redirect({ id }),
  }),

  guide: {
    tips: createRoute({
      parent: guide,
      routePattern: "/",
      renderComponent: ({ lang }) => <Tips lang={lang} />,
    }),
    signs: createRoute({
      parent: guide,
      routePattern: "/signs",
      renderComponent: ({ lang }) => <Signs lang={lang} />,
    }),
  },

  signIn: createRoute({
    routePattern: "/sign-in",
    searchParamsValidator: z.object({ next: z.optional(z.string()) }),
    title: "Sign in · Trailhead",
    renderComponent: ({ queryParams }) => <SignIn next={queryParams.next} />,
  }),

  account: {
    saved: createRoute({
      parent: account,
      routePattern: "/",
      cache: savedCache,
      loader: (_props, { signal }) => fetchTrails(saved.value, signal),
      title: "Saved trails · Trailhead",
      renderComponent: ({ loaderData }) => <Saved trails={loaderData} />,
    }),
    profile: createRoute({
      parent: account,
      routePattern: "/profile",
      title: "Profile · Trailhead",
      meta: { crumb: "Profile" },
      renderComponent: () => <Profile />,
    }),
  },
};

/** These keep the language of the page shown. */
export const guideLinks = {
  tips: relativeTo(guide, routes.guide.tips),
  signs: relativeTo(guide, routes.guide.signs),
};
