import { render } from "preact";
import { Router } from "preact-signpost";
import { routes } from "./routes.ts";

render(<Router routes={routes} />, document.body);
