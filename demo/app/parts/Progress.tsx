import type { VNode } from "preact";
import { useRouter } from "preact-signpost";

export function Progress(): VNode | null {
  const { pending } = useRouter();
  return pending.value ? <div class="progress" role="progressbar" aria-label="Loading" /> : null;
}
