import type { VNode } from "preact";
import "./Note.css";
import { routes } from "./routes.tsx";

export function Note(): VNode {
  const { title, text } = routes.note.useLoaderData();
  return (
    <article>
      <h1>{title}</h1>
      <p>{text}</p>
    </article>
  );
}
