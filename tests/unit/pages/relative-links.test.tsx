import { createKeepAlive, createLayout, createModal, relativeTo } from "preact-signpost";
import { expect, test } from "vitest";
import { captureErrors, open, page } from "../../support/app.tsx";

test.each([
  ["beneath a modal", "/compose?x=2"],
  ["hidden", "/about?x=2"],
  ["hidden behind the same layout", "/teams/blue?x=2"],
])("relativeTo keeps the params of its own page while that is %s", async (_, to) => {
  const errors = captureErrors();
  const team = createLayout({
    routePattern: "/teams/[team]",
    keepAlive: createKeepAlive(),
    renderComponent: ({ children }) => children,
  });
  const members = page("/members", { parent: team });
  const [toMembers, inTeam] = [relativeTo(team, members), relativeTo(team)];
  const renderComponent = () => (
    <nav>
      <toMembers.Link />
      <a href={toMembers.href()}>Members</a>
      <inTeam.Link team="green" />
      <a href={inTeam.href({ team: "green" })}>Green</a>
    </nav>
  );
  const routes = {
    members,
    home: page("/", { parent: team, renderComponent }),
    about: page("/about"),
    compose: page("/compose", { modal: createModal() }),
  };
  const { root, router } = open(routes, "/teams/red?x=1");
  const nav = root.querySelector("nav");
  await router.navigate(to);
  expect([...nav.children].map((link) => link.getAttribute("href"))).toEqual([
    "/teams/red/members",
    "/teams/red/members",
    "/teams/green?x=1",
    "/teams/green?x=1",
  ]);
  expect([nav.isConnected, errors()]).toEqual([true, []]);
});
