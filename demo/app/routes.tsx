import {
  createAsyncLayout,
  createAsyncRoute,
  createLayout,
  createRoute,
  notFound,
} from "preact-signpost";
import * as z from "zod/mini";
import { fetchForecast, fetchTrail, fetchTrails, searchTrails } from "./data/api.ts";
import { GRADES, REGIONS, SORTS } from "./data/catalogue.ts";
import { saved, user } from "./data/session.ts";
import { AccountShell, Profile, Saved } from "./pages/Account.tsx";
import { Guide } from "./pages/Guide.tsx";
import { Home } from "./pages/Home.tsx";
import { SignIn } from "./pages/SignIn.tsx";
import { TrailList } from "./pages/TrailList.tsx";

export const trail = createAsyncLayout({
  routePattern: "/trails/[id]",
  paramsValidator: z.object({ id: z.int() }),
  loader: async ({ id }, { signal }) => {
    const found = await fetchTrail(id, signal);
    if (!found) throw notFound();
    return found;
  },
  title: ({ loaderData }) => `${loaderData.name} · Trailhead`,
  renderComponent: ({ children }) =>
    import("./pages/Trail.tsx").then((m) => <m.TrailShell>{children}</m.TrailShell>),
});

const account = createLayout({
  routePattern: "/account",
  guard: (_props, { location }) => {
    if (!user.value) throw routes.signIn.redirect({ queryParams: { next: location.href } });
  },
  renderComponent: ({ children }) => <AccountShell>{children}</AccountShell>,
});

export const routes = {
  home: createRoute({ routePattern: "/", renderComponent: () => <Home /> }),

  trails: createRoute({
    routePattern: "/trails",
    searchParamsValidator: z.object({
      q: z.optional(z.string().check(z.trim())),
      region: z.optional(z.enum(REGIONS)),
      grade: z._default(z.array(z.enum(GRADES)), []),
      sort: z._default(z.enum(SORTS), "name"),
      page: z._default(z.int().check(z.minimum(1)), 1),
    }),
    loader: ({ queryParams }, { signal }) => searchTrails(queryParams, signal),
    title: "Trails · Trailhead",
    renderComponent: () => <TrailList />,
  }),

  trail: {
    overview: createAsyncRoute({
      parent: trail,
      routePattern: "/",
      renderComponent: () => import("./pages/Trail.tsx").then((m) => <m.Overview />),
    }),
    forecast: createAsyncRoute({
      parent: trail,
      routePattern: "/forecast",
      loader: ({ id }, { signal }) => fetchForecast(id, signal),
      renderComponent: () => import("./pages/Trail.tsx").then((m) => <m.Forecast />),
    }),
  },

  guide: createRoute({
    routePattern: "/[lang?]/guide",
    paramsValidator: z.object({ lang: z._default(z.enum(["en", "de"]), "en") }),
    title: "Guide · Trailhead",
    renderComponent: ({ lang }) => <Guide lang={lang} />,
  }),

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
      loader: (_props, { signal }) => fetchTrails(saved.value, signal),
      title: "Saved trails · Trailhead",
      renderComponent: ({ loaderData }) => <Saved trails={loaderData} />,
    }),
    profile: createRoute({
      parent: account,
      routePattern: "/profile",
      title: "Profile · Trailhead",
      renderComponent: () => <Profile />,
    }),
  },
};
