export { type CacheOptions, createCache } from "./cache.js";
