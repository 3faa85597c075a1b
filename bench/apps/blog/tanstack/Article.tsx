/** @jsxImportSource react */
import { useLoaderData } from "@tanstack/react-router";
import type { ReactNode } from "react";
import type { Post } from "../shared.ts";
import { typeset } from "../typeset.ts";

export default function Article(): ReactNode {
  const post: Post = useLoaderData({ from: "/posts/$id" });
  return (
    <article>
      <h1>{post.title}</h1>
      <p>{typeset(post.text)}</p>
    </article>
  );
}
