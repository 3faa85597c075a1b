import { expose } from "./harness.ts";
import { mountWithoutRouter } from "./no-router.ts";

expose(mountWithoutRouter, false);
