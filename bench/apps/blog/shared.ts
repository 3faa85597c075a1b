// The same blog on each router: a shell that fetches the user, a list with a query, and a lazy article.
import * as z from "zod/mini";

export interface User {
  name: string;
}

export interface Post {
  id: number;
  title: string;
  text?: string;
}

/** The list's query. preact-iso gives every value as text, so the number is coerced. */
export const listQuery = z.object({
  page: z.optional(z.coerce.number()),
  q: z.optional(z.string()),
});

export const root = document.getElementById("app") as HTMLElement;

const get = async <T>(path: string): Promise<T> => (await fetch(path)).json();

export const fetchUser = (): Promise<User> => get("/api/me");
export const fetchPosts = (page = 1): Promise<Post[]> => get(`/api/posts?page=${page}`);
export const fetchPost = (id: string): Promise<Post> => get(`/api/posts/${id}`);
