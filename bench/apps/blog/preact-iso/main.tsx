import { render, type VNode } from "preact";
import { ErrorBoundary, LocationProvider, lazy, Route, Router, useLocation } from "preact-iso";
import { fetchPosts, fetchUser, listQuery, root } from "../shared.ts";
import { useFetched } from "./use-fetched.ts";

const Article = lazy(() => import("./Article.tsx"));

function List(): VNode {
  const { page } = listQuery.parse(useLocation().query);
  return (
    <ul>
      {useFetched(fetchPosts, page)?.map(({ id, title }) => (
        <li key={id}>
          <a href={`/posts/${id}`}>{title}</a>
        </li>
      ))}
    </ul>
  );
}

function Header(): VNode {
  return <header>{useFetched(fetchUser, undefined)?.name}</header>;
}

render(
  <LocationProvider>
    <Header />
    <main>
      <ErrorBoundary>
        <Router>
          <Route path="/" component={List} />
          <Route path="/posts/:id" component={Article} />
        </Router>
      </ErrorBoundary>
    </main>
  </LocationProvider>,
  root,
);
