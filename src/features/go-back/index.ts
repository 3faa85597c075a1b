export { goBack } from "./go-back.js";
