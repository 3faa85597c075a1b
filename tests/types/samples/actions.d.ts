// The API that the samples of actions write to.
type Post = { id: string; title: string; isLiked: boolean };
declare const client: {
  posts(): Promise<Post[]>;
  post(id: string): Promise<Post>;
  create(values: { title: string }): Promise<Post>;
  rename(id: string, title: string): Promise<void>;
  like(id: string, on: boolean): Promise<Post>;
  remove(id: string): Promise<void>;
  archive(id: string): Promise<void>;
  comment(id: string, text: string): Promise<void>;
  saveDraft(id: string, text: string): Promise<void>;
  saveLinks(links: { url: string }[]): Promise<void>;
  signUp(values: { email: string; password: string }): Promise<{ isTaken: boolean }>;
  checkout(): Promise<{ url: string }>;
};
