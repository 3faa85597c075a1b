/** The unit and server tests run against both builds. */
export const isFullBuild = process.env.BUILD !== "production";

/** What a message must say: all of it in the full build, and the problem alone in production. */
export const saying = (advice, problem) => (isFullBuild ? advice : problem);
