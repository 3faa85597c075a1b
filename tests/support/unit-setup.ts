import { afterEach } from "vitest";
import { cleanUp } from "./app.tsx";

afterEach(cleanUp);
