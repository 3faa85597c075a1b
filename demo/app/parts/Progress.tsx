import type { VNode } from "preact";
import { useRouter } from "preact-signpost";
import { trailCache } from "../routes.tsx";

export function Progress(): VNode | null {
  const isBusy = useRouter().pending.value || trailCache.refreshing.value;
  return isBusy ? <div class="progress" role="progressbar" aria-label="Loading" /> : null;
}
