export { refresh } from "./refresh.js";
export { updateData } from "./update-data.js";
