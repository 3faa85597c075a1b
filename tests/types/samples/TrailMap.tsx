export const TrailMap = ({ id }: { id: number }) => <h1>Map {id}</h1>;

export declare function loadTrack(id: number, signal: AbortSignal): Promise<number[]>;
