// The same blog on each router: a shell that fetches the user, a list, and a lazy article.

export interface User {
  name: string;
}

export interface Post {
  id: number;
  title: string;
  text?: string;
}

export const root = document.getElementById("app") as HTMLElement;

const get = async <T>(path: string): Promise<T> => (await fetch(path)).json();

export const fetchUser = (): Promise<User> => get("/api/me");
export const fetchPosts = (): Promise<Post[]> => get("/api/posts");
export const fetchPost = (id: string): Promise<Post> => get(`/api/posts/${id}`);
