import type { VNode } from "preact";
import { typeset } from "../typeset.ts";
import { article } from "./main.tsx";

export function Article(): VNode {
  const post = article.useLoaderData();
  return (
    <article>
      <h1>{post.title}</h1>
      <p>{typeset(post.text)}</p>
    </article>
  );
}
