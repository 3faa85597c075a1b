import { QueryClient, useSuspenseQuery } from "@tanstack/preact-query";
import { createRoute } from "preact-signpost";

export const client = new QueryClient({
  defaultOptions: { queries: { retry: false, staleTime: 60_000 } },
});

window.fetches = 0;
const queryOf = (id) => ({
  queryKey: [id],
  async queryFn() {
    window.fetches++;
    await new Promise((resolve) => setTimeout(resolve, 100));
    if (id === "bad") throw new Error("no data");
    return `data ${id}`;
  },
});

const Data = ({ id }) => <h1>{useSuspenseQuery(queryOf(id)).data}</h1>;

export const queryRoutes = {
  loaded: createRoute({
    routePattern: "/loaded/[id]",
    loader: ({ id }) => client.ensureQueryData(queryOf(id)),
    renderComponent: Data,
  }),
  suspended: createRoute({
    routePattern: "/suspended/[id]",
    renderPending: () => <p>pending</p>,
    renderComponent: Data,
  }),
};
