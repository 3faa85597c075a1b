// One app made of the recipes, as the docs show them. The test resolves `recipe:` imports.
import { note } from "recipe:autosave";
import { Breadcrumbs, issue } from "recipe:breadcrumbs";
import { ButtonLink } from "recipe:button-link";
import { ConfirmLeaving } from "recipe:confirm-leaving";
import { DeleteNote, notes } from "recipe:delete";
import { PostForm } from "recipe:draft";
import { Reply } from "recipe:expired";
import { guide } from "recipe:languages";
import { timeline } from "recipe:load-more";
import * as modal from "recipe:modal";
import { tasks } from "recipe:pagination";
import { person } from "recipe:people/routes";
import { client, queried } from "recipe:query";
import { Reported } from "recipe:reported";
import { results } from "recipe:search";
import { members, signIn } from "recipe:session";
import * as tabs from "recipe:tabs";
import { Tag } from "recipe:tag";
import { QueryClientProvider } from "@tanstack/preact-query";
import { render } from "preact";
import { useState } from "preact/hooks";
import { createModal, createRoute, navigate, Router } from "preact-signpost";
import { api, calls, down } from "./api.ts";

const page = (routePattern, renderComponent, options = {}) =>
  createRoute({ routePattern, renderComponent, ...options });

function Compose() {
  const [isDirty, setIsDirty] = useState(true);
  Object.assign(window, { setIsDirty });
  return <ConfirmLeaving isDirty={isDirty} />;
}

const search = page("/search", () => <h1>Search</h1>);
const routes = {
  ...{ guide, issue, modal, note, notes, person, queried, search, signIn, tabs, tasks, timeline },
  home: page("/", () => (
    <>
      <h1>Home</h1>
      <ButtonLink to={issue} id="7">
        Open
      </ButtonLink>
      <Tag route={search} q="crash" />
    </>
  )),
  compose: page("/compose", () => <Compose />, { modal: createModal() }),
  inbox: page("/inbox", () => <h1>Inbox</h1>, { parent: members }),
  remove: page("/remove/[id]", ({ id }) => <DeleteNote id={id} />),
  results,
  post: page("/post", () => <PostForm />),
  reply: page("/reply", () => <Reply />),
};

Object.assign(window, { api, calls, down, navigate });
// A bare import would be dropped, since this package declares no side effects.
await Promise.all([import("recipe:meta-tags"), import("recipe:page-views")]);

render(
  <QueryClientProvider client={client}>
    <Breadcrumbs />
    <main>
      <Router routes={routes} renderError={(props) => <Reported {...props} />} />
    </main>
  </QueryClientProvider>,
  document.getElementById("app"),
);
