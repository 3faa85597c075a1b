// Stands in for a database. Each call is logged, to show which side ran a loader.
export interface Note {
  slug: string;
  title: string;
  text: string;
}

const NOTES: Note[] = [
  { slug: "cairns", title: "Reading cairns", text: "Find the next one before you leave the last." },
  {
    slug: "fog",
    title: "Walking in fog",
    text: "Trust the compass over your own sense of straight.",
  },
  {
    slug: "markup",
    title: "</title> is only text",
    text: "So are </script><script>alert(1)</script> and $&.",
  },
];

export async function fetchTitles(reversed: boolean): Promise<Omit<Note, "text">[]> {
  console.info("Fetching the titles");
  return (reversed ? NOTES.toReversed() : NOTES).map(({ slug, title }) => ({ slug, title }));
}

export async function fetchNote(slug: string): Promise<Note | undefined> {
  console.info("Fetching a note");
  if (slug === "broken") throw new Error("The database is down.");
  return NOTES.find((note) => note.slug === slug);
}
