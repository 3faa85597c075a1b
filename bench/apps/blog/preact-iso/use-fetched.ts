import { useEffect, useState } from "preact/hooks";

/** It has no loaders and no cache, so each component fetches for itself. */
export function useFetched<T, Key>(fetchData: (key: Key) => Promise<T>, key: Key): T | undefined {
  const [data, setData] = useState<T>();
  useEffect(() => void fetchData(key).then(setData), [fetchData, key]);
  return data;
}
