import {
  createAsyncLayout,
  createAsyncRoute,
  createCache,
  createKeepAlive,
  createLayout,
  createModal,
  createRedirect,
  createRoute,
  defer,
  redirect,
  relativeTo,
  translatePaths,
} from "preact-signpost";
import * as z from "zod/mini";
import { fetchPlan, fetchPlans, fetchUser } from "./data/account-api.ts";
import {
  fetchFeed,
  fetchForecast,
  fetchNotes,
  fetchSavedTrails,
  fetchTrail,
  PAGE_SIZE,
  searchTrails,
} from "./data/api.ts";
import { GRADES, REGIONS, SORTS } from "./data/catalogue.ts";
import { AccountShell, Profile, Saved } from "./pages/Account.tsx";
import { NotFound } from "./pages/Fallbacks.tsx";
import { Feed } from "./pages/Feed.tsx";
import { GUIDE_NAMES, GuideShell, Signs, Tips } from "./pages/Guide.tsx";
import { Home } from "./pages/Home.tsx";
import { PlanEditor, Plans } from "./pages/Plans.tsx";
import { Preview } from "./pages/Preview.tsx";
import { SignIn } from "./pages/SignIn.tsx";
import { TrailList } from "./pages/TrailList.tsx";
import { TopBar } from "./parts/TopBar.tsx";

declare module "preact-signpost" {
  interface Register {
    meta: { crumb: string; lang?: string };
  }
}

export const trailCache = createCache({ staleTime: 10_000 });
const accountCache = createCache({ staleTime: 60_000 });

const withId = z.object({ id: z.int() });

/** Its data is whoever is signed in. */
export const root = createLayout({
  routePattern: "/",
  loader: (_props, { signal }) => fetchUser(signal),
  renderComponent: ({ children }) => (
    <>
      <TopBar />
      {children}
    </>
  ),
});

const trails = createLayout({
  parent: root,
  routePattern: "/trails",
  meta: { crumb: "Trails" },
  renderComponent: ({ children }) => children,
});

export const trail = createAsyncLayout({
  parent: trails,
  routePattern: "/[id]",
  paramsValidator: withId,
  scroll: false,
  focus: false,
  cache: trailCache,
  loader: ({ id }, { signal }) => fetchTrail(id, signal),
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
  meta: { crumb: "Account" },
  guard: async (_props, { location, dataOf }) => {
    if (!(await dataOf(root)))
      throw routes.signIn.redirect({ queryParams: { next: location.href } });
  },
  renderComponent: ({ children }) => <AccountShell>{children}</AccountShell>,
});

export const routes = {
  home: createRoute({ parent: root, routePattern: "/", renderComponent: () => <Home /> }),

  trails: createRoute({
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
    cache: trailCache,
    async loader({ queryParams }, { signal }) {
      const results = await searchTrails(queryParams, signal);
      const last = Math.ceil(results.total / PAGE_SIZE) || 1;
      if (queryParams.page > last) {
        throw routes.trails.redirect({ queryParams: { ...queryParams, page: last } });
      }
      return results;
    },
    title: "Trails · Trailhead",
    renderComponent: () => <TrailList />,
  }),

  feed: createRoute({
    parent: root,
    routePattern: "/feed",
    keepAlive: createKeepAlive(),
    loader: (_props, { signal }) => fetchFeed(0, signal),
    title: "Feed · Trailhead",
    meta: { crumb: "Feed" },
    renderComponent: ({ loaderData }) => <Feed {...loaderData} />,
  }),

  // Every page is inside `root`, so this opens over any of them.
  preview: createRoute({
    parent: root,
    routePattern: "/trails/preview/[id]",
    paramsValidator: withId,
    // The ids of the list that it was opened from, for Previous and Next.
    stateValidator: z.array(z.int()),
    modal: createModal({ class: "sheet" }),
    // With this, focus stays on Previous or Next.
    remount: false,
    cache: trailCache,
    loader: ({ id }, { signal }) => fetchTrail(id, signal),
    title: ({ loaderData }) => `${loaderData.name} · Trailhead`,
    meta: { crumb: "Preview" },
    renderMissing: () => <NotFound what="trail" />,
    renderComponent: (props) => <Preview trail={props.loaderData} ids={props.historyState} />,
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
    guard: async ({ queryParams }, { dataOf }) => {
      if (!(await dataOf(root))) return;
      // Anyone can write `next`. One that leads out of the app gives way to the fallback.
      throw redirect(queryParams.next, { fallback: routes.account.saved.href() });
    },
    title: "Sign in · Trailhead",
    renderComponent: () => <SignIn />,
  }),

  account: {
    saved: createRoute({
      parent: account,
      routePattern: "/",
      cache: accountCache,
      loader: (_props, { signal }) => fetchSavedTrails(signal),
      title: "Saved trails · Trailhead",
      renderComponent: ({ loaderData }) => <Saved trails={loaderData.trails} />,
    }),
    plans: createRoute({
      parent: account,
      routePattern: "/plans",
      cache: accountCache,
      loader: (_props, { signal }) => fetchPlans(signal),
      title: "Plans · Trailhead",
      meta: { crumb: "Plans" },
      renderComponent: ({ loaderData }) => <Plans plans={loaderData} />,
    }),
    plan: createRoute({
      parent: account,
      routePattern: "/plans/[id]",
      paramsValidator: withId,
      loader: ({ id }, { signal }) => fetchPlan(id, signal),
      title: ({ loaderData }) => `${loaderData.title} · Trailhead`,
      meta: ({ loaderData }) => ({ crumb: loaderData.title }),
      renderMissing: () => <h1>You have no such plan.</h1>,
      renderComponent: ({ loaderData }) => <PlanEditor plan={loaderData} />,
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
