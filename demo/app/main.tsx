import { render } from "preact";
import { config } from "zod/mini";
import { en } from "zod/v4/locales";
import { App } from "./App.tsx";
import "./styles.css";

// zod/mini has no messages until it is given a language.
config(en());

render(<App />, document.getElementById("app") as HTMLElement);
