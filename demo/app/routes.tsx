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
  translatePaths,
} from "preact-signpost";
import * as z from "zod/mini";
import { fetchPlan, fetchPlans, fetchUser } from "./data/account-api.ts";
import {
  fetchForecast,
  fetchNotes,
  fetchSavedTrails,
  fetchTrail,
  searchTrails,
} from "./data/api.ts";
import { GRADES, REGIONS, SORTS, type Trail } from "./data/catalogue.ts";
import { AccountShell, Profile, Saved } from "./pages/Account.tsx";
import { NotFound } from "./pages/Fallbacks.tsx";
import { GUIDE_NAMES, GuideShell, Signs, Tips } from "./pages/Guide.tsx";
import { Home } from "./pages/Home.tsx";
import { PlanEditor, Plans } from "./pages/Plans.tsx";
import { Preview } from "./pages/Preview.tsx";
import { SignIn } from "./pages/SignIn.tsx";
import { TrailList } from "./pages/TrailList.tsx";

declare module "preact-signpost" {
  interface Register {
    meta: { crumb: string; lang?: string };
  }
}

export const trailCache = createCache({ staleTime: 10_000 });
export const savedCache = createCache({ staleTime: 60_000 });

const withId = z.object({ id: z.int() });

async function loadTrail({ id }: { id: number }, { signal }: LoadArgs): Promise<Trail> {
  const found = await fetchTrail(id, signal);
  if (!found) throw notFound();
  return found;
}

/** Its data is whoever is signed in. */
export const root = createLayout({
  routePattern: "/",
  loader: (_props, { signal }) => fetchUser(signal),
  renderComponent: ({ children }) => children,
});

const trails = createLayout({
  parent: root,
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
  paramsValidator: withId,
  scroll: false,
  focus: false,
  cache: trailCache,
  loader: loadTrail,
  title: ({ loaderData }) => `${loaderData.name} · Trailhead`,
  meta: ({ loaderData }) => ({ crumb: loaderData.name }),
  renderMissing: () => <NotFound what="trail" />,
  renderComponent: ({ children }) =>
    import("./pages/Trail.tsx").then((m) => <m.TrailShell>{children}</m.TrailShell>),
});

const guide = createLayout({
  parent: root,
  routePattern: "/[lang?]/guide",
  paramsValidator: z.object({ lang: z._default(z.enum(["en", "de"]), "en") }),
  focus: false,
  // With this here and on its pages, a change of language keeps what the reader has ticked.
  remount: false,
  title: ({ lang }) => `${GUIDE_NAMES[lang].guide} · Trailhead`,
  meta: ({ lang }) => ({ crumb: GUIDE_NAMES[lang].guide, lang }),
  renderComponent: ({ lang, children }) => <GuideShell lang={lang}>{children}</GuideShell>,
});

const account = createLayout({
  parent: root,
  routePattern: "/account",
  focus: false,
  meta: { crumb: "Account" },
  guard: async (_props, { location, dataOf }) => {
    if (!(await dataOf(root)))
      throw routes.signIn.redirect({ queryParams: { next: location.href } });
  },
  renderComponent: ({ children }) => <AccountShell>{children}</AccountShell>,
});

export const routes = {
  home: createRoute({ parent: root, routePattern: "/", renderComponent: () => <Home /> }),

  trails: createRoute({ parent: list, routePattern: "/", renderComponent: () => null }),

  preview: createRoute({
    parent: list,
    routePattern: "/preview/[id]",
    paramsValidator: withId,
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
      searchParamsValidator: z.object({ unit: z._default(z.enum(["C", "F"]), "C") }),
      omitDefaults: true,
      // The unit changes only the display.
      loaderDeps: [],
      loader: ({ id }, { signal }) => fetchForecast(id, signal),
      meta: { crumb: "Forecast" },
      renderComponent: () => import("./pages/Trail.tsx").then((m) => <m.Forecast />),
    }),
  },

  hike: createRedirect({
    routePattern: "/hikes/[id]",
    paramsValidator: withId,
    permanent: true,
    to: ({ id }) => routes.trail.overview.redirect({ id }),
  }),

  guide: {
    tips: createRoute({
      parent: guide,
      routePattern: "/",
      remount: false,
      renderComponent: ({ lang }) => <Tips lang={lang} />,
    }),
    signs: createRoute({
      parent: guide,
      routePattern: "/signs",
      remount: false,
      title: ({ lang }) => `${GUIDE_NAMES[lang].signs} · Trailhead`,
      meta: ({ lang }) => ({ crumb: GUIDE_NAMES[lang].signs, lang }),
      renderComponent: ({ lang }) => <Signs lang={lang} />,
    }),
  },

  signIn: createRoute({
    parent: root,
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
      loader: (_props, { signal }) => fetchSavedTrails(signal),
      title: "Saved trails · Trailhead",
      renderComponent: ({ loaderData }) => <Saved trails={loaderData} />,
    }),
    plans: createRoute({
      parent: account,
      routePattern: "/plans",
      cache: savedCache,
      loader: (_props, { signal }) => fetchPlans(signal),
      title: "Plans · Trailhead",
      meta: { crumb: "Plans" },
      renderComponent: ({ loaderData }) => <Plans plans={loaderData} />,
    }),
    plan: createRoute({
      parent: account,
      routePattern: "/plans/[id]",
      paramsValidator: withId,
      async loader({ id }, { signal }) {
        const found = await fetchPlan(id, signal);
        if (!found) throw notFound();
        return found;
      },
      title: ({ loaderData }) => `${loaderData.title} · Trailhead`,
      meta: ({ loaderData }) => ({ crumb: loaderData.title }),
      renderMissing: () => <p>You have no such plan.</p>,
      renderComponent: ({ id, loaderData }) => <PlanEditor key={id} plan={loaderData} />,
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

/** `/guide/signs` is `/de/ratgeber/wegweiser` in German. */
export const rewrite = translatePaths("lang", { de: { guide: "ratgeber", signs: "wegweiser" } });

/** `here` is the page shown in another language, and the others keep its language. */
export const guideLinks = {
  here: relativeTo(guide),
  tips: relativeTo(guide, routes.guide.tips),
  signs: relativeTo(guide, routes.guide.signs),
};
