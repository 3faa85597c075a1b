export const Lazy = () => <h1>First lazy</h1>;
