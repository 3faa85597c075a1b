export { createExternalRoute, type ExternalRoute } from "./create-external-route.js";
