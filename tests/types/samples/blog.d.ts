// The API client of the samples about a blog.
type BlogPost = { id: string; title: string; likes: number };
declare const blog: {
  me(): Promise<{ name: string; isAdmin: boolean } | undefined>;
  posts(page?: number): Promise<BlogPost[]>;
  post(id: string, signal?: AbortSignal): Promise<BlogPost | undefined>;
  drafts(author: string | undefined): Promise<BlogPost[]>;
  like(id: string): Promise<BlogPost>;
  onLike(listener: (post: BlogPost) => void): void;
};
