import { useEffect, useState } from "preact/hooks";

/** It has no loaders and no cache, so each component fetches for itself. */
export function useFetched<T>(fetchData: (id: string) => Promise<T>, id = ""): T | undefined {
  const [data, setData] = useState<T>();
  useEffect(() => void fetchData(id).then(setData), [fetchData, id]);
  return data;
}
