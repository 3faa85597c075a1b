import { render } from "preact";
import { interceptLinks } from "preact-signpost";
import { config } from "zod/mini";
import { en } from "zod/v4/locales";
import { App } from "./App.tsx";
import "./styles.css";

// zod/mini has no messages until it is given a language.
config(en());

// For the breadcrumbs, which are plain anchors.
interceptLinks();

render(<App />, document.getElementById("app") as HTMLElement);
