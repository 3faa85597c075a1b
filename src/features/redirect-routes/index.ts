export { createRedirect } from "./create-redirect.js";
