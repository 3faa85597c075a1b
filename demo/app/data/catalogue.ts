export const REGIONS = ["Alps", "Coast", "Forest", "Highlands", "Lakes"] as const;
export const GRADES = ["easy", "moderate", "hard"] as const;
export const SORTS = ["name", "length", "ascent"] as const;

export type Region = (typeof REGIONS)[number];
export type Grade = (typeof GRADES)[number];
export type Sort = (typeof SORTS)[number];

export interface Trail {
  id: number;
  name: string;
  region: Region;
  grade: Grade;
  /** In kilometres. */
  length: number;
  /** In metres. */
  ascent: number;
  /** Heights from 0 to 1, evenly spaced along the way. */
  profile: number[];
  likes: number;
  /** By whoever is signed in. */
  isLiked: boolean;
  isSaved: boolean;
}

const FIRST =
  "Alder Amber Badger Birch Cinder Curlew Elder Falcon Fern Granite Heather Heron Juniper Larch Marten Otter Raven Rowan Slate Willow".split(
    " ",
  );
const SECOND =
  "Beck Bluff Crag Dale Edge Falls Gorge Hollow Loop Meadow Pass Ridge Saddle Spur Tarn".split(" ");

/** A number from 0 to 1 that depends only on its seed, so the catalogue is the same every time. */
export function noise(seed: number): number {
  return Math.abs(Math.sin(seed * 12.9898) * 43758.5453) % 1;
}

function makeTrail(name: string, index: number): Trail {
  const id = index + 1;
  const length = Math.round(30 + noise(id) * 220) / 10;
  const ascent = Math.round(length * (1 + noise(id + 0.1) * 7)) * 10;
  const height = 0.35 + Math.min(ascent / 2400, 0.6);
  return {
    id,
    name,
    region: REGIONS[Math.floor(noise(id + 0.2) * REGIONS.length)] as Region,
    grade: ascent < 400 ? "easy" : ascent < 900 ? "moderate" : "hard",
    length,
    ascent,
    likes: Math.floor(noise(id + 0.3) * 90),
    isLiked: false,
    isSaved: false,
    profile: Array.from(
      { length: 13 },
      (_, step) =>
        height * (0.15 + 0.55 * Math.sin((step / 12) * Math.PI) + 0.3 * noise(id + step / 13)),
    ),
  };
}

/** 300 invented trails. */
export const TRAILS: Trail[] = FIRST.flatMap((first) =>
  SECOND.map((second) => `${first} ${second}`),
).map(makeTrail);
