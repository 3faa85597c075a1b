import { useLayoutEffect, useRef } from "preact/hooks";
import { Router } from "preact-signpost";
import { RouterDevtools } from "preact-signpost/devtools";
import { routes } from "./routes";

export function App() {
  const link = useRef<HTMLAnchorElement>(null);
  useLayoutEffect(() => link.current?.setAttribute("data-has-ref", ""), []);
  return (
    <>
      <routes.item.Link ref={link} id={7} queryParams={{ page: 2 }} class="nav" activeClass="on">
        Item
      </routes.item.Link>
      <routes.lazy.Link preload>Lazy</routes.lazy.Link>
      <routes.direct.Link>Direct</routes.direct.Link>
      <routes.broken.Link>Broken</routes.broken.Link>
      <Router routes={routes} renderError={() => <h1>Failed</h1>} />
      <RouterDevtools />
    </>
  );
}

// @ts-expect-error: the types are really there
export const wrong = () => <routes.item.Link id="7" />;
