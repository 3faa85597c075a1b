import { render } from "preact";
import { preloadVisibleLinks, Router } from "preact-signpost";
import { root } from "../shared.ts";
import { article, list } from "./routes.tsx";

declare const HAS_PLUGIN: boolean;

render(<Router routes={{ list, article }} />, root);
if (HAS_PLUGIN) preloadVisibleLinks();
