import { h, render } from "preact";
import { navigate, Router } from "preact-signpost";
import { routes } from "./routes.js";

window.navigate = navigate;
render(h(Router, { routes }), document.getElementById("app"));
