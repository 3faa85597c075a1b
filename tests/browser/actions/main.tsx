import { render } from "preact";
import * as signpost from "preact-signpost";
import * as controls from "./controls.tsx";
import * as leaving from "./leaving.tsx";
import { likes } from "./likes.tsx";

const uncaught = [];
addEventListener("error", (event) => uncaught.push(event.message));
addEventListener("unhandledrejection", (event) => uncaught.push(String(event.reason)));
Object.assign(window, signpost, { uncaught });

render(
  <signpost.Router routes={{ ...controls, ...leaving, likes }} />,
  document.getElementById("app"),
);
