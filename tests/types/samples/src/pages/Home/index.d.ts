export declare const Home: () => null;
