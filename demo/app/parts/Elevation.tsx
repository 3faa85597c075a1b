import type { VNode } from "preact";
import type { Trail } from "../data/catalogue.ts";

/** A trail's profile. It has the same transition name on every page, so it glides between them. */
export function Elevation({ trail }: { trail: Trail }): VNode {
  const ridge = (heights: number[], scale: number): string =>
    `0,40 ${heights.map((height, step) => `${step * 10},${40 - height * scale}`).join(" ")} 120,40`;
  return (
    <svg
      class={`elevation ${trail.region}`}
      style={{ viewTransitionName: `trail-${trail.id}` }}
      viewBox="0 0 120 40"
      preserveAspectRatio="none"
      aria-hidden="true"
    >
      <polygon points={ridge(trail.profile.toReversed(), 42)} opacity="0.35" />
      <polygon points={ridge(trail.profile, 32)} />
    </svg>
  );
}
