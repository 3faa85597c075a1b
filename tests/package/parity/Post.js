import { h } from "preact";
import "./Post.css";

export const Post = ({ route }) => h("h1", null, route.useLoaderData());
