import * as signpost from "preact-signpost";
import { get } from "../api.ts";
import * as frame from "../shell/index.ts";

const admin = signpost.createAsyncLayout({
  parent: () => frame.shell,
  routePattern: "/admin",
  async guard() {
    if ((await get("allowed")) === "no") throw signpost.redirect(import.meta.env.BASE_URL);
  },
  renderComponent: ({ children }) =>
    import("./Admin.tsx").then((m) => <m.Admin>{children}</m.Admin>),
});

export const report = signpost.createAsyncRoute({
  parent: admin,
  routePattern: "/report",
  earlyFetch: () => [`${import.meta.env.BASE_URL}api/report`],
  loader: () => get("report"),
  renderComponent: () => import("./Report.tsx").then((m) => <m.Report />),
});
