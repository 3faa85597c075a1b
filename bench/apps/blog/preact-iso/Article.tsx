import type { ComponentChildren } from "preact";
import { fetchPost } from "../shared.ts";
import { typeset } from "../typeset.ts";
import { useFetched } from "./use-fetched.ts";

export default function Article({ id = "" }: { id?: string }): ComponentChildren {
  const post = useFetched(fetchPost, id);
  return (
    post && (
      <article>
        <h1>{post.title}</h1>
        <p>{typeset(post.text)}</p>
      </article>
    )
  );
}
