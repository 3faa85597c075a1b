export { createKeepAlive, type KeepAliveOptions } from "./create-keep-alive.js";
