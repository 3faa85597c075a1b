// The `api` that the recipes leave to the reader. It notes each call, and fails those in `down`.
const notes = { a: "A", b: "B" };
let user;

const answers = {
  tasks: (project, { page }) => ({ titles: [`${project} ${page}`], pages: 3 }),
  timeline: (_, cursor = "1") => ({
    events: Array.from({ length: 30 }, (_, n) => `Event ${cursor}.${n}`),
    next: `${+cursor + 1}`,
  }),
  issue: (id) => ({ id, title: `Issue ${id}`, summary: `About ${id}` }),
  search: ({ q, page }) => ({
    titles: Array.from({ length: 40 }, (_, n) => `${q} ${page}.${n}`),
    pages: 2,
  }),
  savePost() {},
  notes: () => Object.entries(notes).map(([id, text]) => ({ id, text })),
  note: (id) => ({ text: notes[id] }),
  saveNote: (id, text) => Object.assign(notes, { [id]: text }),
  deleteNote: (id) => delete notes[id],
  me: () => user,
  signIn: () => (user = { role: "member" }),
  signOut: () => (user = undefined),
  track() {},
  report() {},
};

export const calls = {};
export const down = new Set();
export const api = {};
for (const [name, answer] of Object.entries(answers)) {
  calls[name] = [];
  api[name] = async (...args) => {
    calls[name].push(args[0]);
    await new Promise((resolve) => setTimeout(resolve, 30));
    if (down.has(name)) throw new Error(`${name} is down`);
    return answer(...args);
  };
}
