import { start } from "../notes/start.tsx";

start();
