export const TrailMap = ({ id }: { id: number }) => <h1>Map {id}</h1>;
