import { h } from "preact";

export const About = () => h("h2", null, "About");
