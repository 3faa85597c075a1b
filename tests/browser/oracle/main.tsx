import { render } from "preact";
import { createRoute, Router } from "preact-signpost";
import { bodyOf, LINKS, PAGES, STYLE } from "./site.ts";

const routeFor = (page) =>
  createRoute({
    routePattern: `/${page}`,
    loader: () => (page === "two" ? new Promise((resolve) => setTimeout(resolve, 20)) : undefined),
    renderComponent: () => <main dangerouslySetInnerHTML={{ __html: bodyOf(page) }} />,
  });
const routes = Object.fromEntries(PAGES.map((page) => [page, routeFor(page)]));

const links = LINKS.map(({ page, hash }, n) => {
  const { Link } = routes[page];
  return [
    <Link key={page + hash} id={`link-${n}`} urlHash={hash}>
      {n}
    </Link>,
    " ",
  ];
});

render(
  <>
    <style>{STYLE}</style>
    <Router routes={routes} />
    <nav>{links}</nav>
  </>,
  document.body,
);
