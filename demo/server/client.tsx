import { hydrateApp } from "preact-signpost";
import { App } from "../notes/App.tsx";
import { routes } from "../notes/routes.tsx";

hydrateApp(<App />, document.getElementById("app"), { routes });
