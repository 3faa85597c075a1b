export declare const NotFound: () => null;
