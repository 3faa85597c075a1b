/** What `dehydrate` writes. Pages are cached across deploys, so `signpost` is its version. */
export interface Dehydrated {
  signpost: 1;
  /** Path and query, base included. */
  url: string;
  status: number;
  /** Set for a 404 that the next level shows with its own `renderMissing`. */
  missing?: true;
  /** Set if the status came from `httpError`. */
  httpError?: true;
  /** The levels that were shown, outermost first. An error status belongs to the next level. */
  levels: DehydratedLevel[];
}

export interface DehydratedLevel {
  id: string;
  data?: unknown;
  parts?: DehydratedPart[];
  /** The depths of the layouts whose data its loader asked for. */
  asked?: number[];
}

/** A deferred part. With no `key` it is the whole of `data`. Otherwise `data` has `null` for it. */
export interface DehydratedPart {
  key?: string;
  status: "done" | "failed";
  value?: unknown;
}

export function isDehydrated(data: unknown): data is Dehydrated {
  const { signpost, url, levels } = (data ?? {}) as Partial<Dehydrated>;
  return (
    signpost === 1 &&
    typeof url === "string" &&
    Array.isArray(levels) &&
    levels.every(
      (level) =>
        level &&
        [level.parts, level.asked].every((list) => Array.isArray(list ?? [])) &&
        (level.parts ?? []).every(Boolean),
    )
  );
}

/** Stands for a server's error, whose message may hold secrets. */
export function failedOnServer(pattern: string | undefined): Error {
  return new Error(`"${pattern ?? "/"}" failed on the server.`);
}

export const PART_FAILED = "A deferred part failed on the server.";
