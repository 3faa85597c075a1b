// A page with an optimistic count. Its server answers after the delays that the test gives.
import { createCache, createRoute, refresh, updateData, useAction } from "preact-signpost";
import * as z from "zod";

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
let stored = 0;

export const likes = createRoute({
  routePattern: "/likes",
  searchParamsValidator: z.object({ how: z.string() }),
  cache: createCache(),
  async loader() {
    const count = stored;
    await pause(80);
    return count;
  },
  renderComponent({ queryParams: { how } }) {
    window.like = useAction({
      refresh: how.startsWith("reload") ? undefined : how === "updateData" ? [] : [likes],
      async run({ count, fails }) {
        await pause(80);
        if (fails) throw new Error("down");
        stored = count;
        if (how === "updateData") updateData(likes, () => count);
        if (how.endsWith("redirect")) throw likes.redirect({ queryParams: { how } });
      },
    });
    return <Count like={like} />;
  },
});

function Count({ like }) {
  const count = likes.useLoaderData();
  return (
    <h1>
      {like.values.value?.count ?? count}
      {like.error.value && " failed"}
    </h1>
  );
}

/** Sends each submission a few frames after the last. Resolves what the frames and the DOM showed. */
window.film = async (submissions, isPolled) => {
  const [frames, changes] = [[], []];
  function look(seen) {
    const text = document.querySelector("h1").textContent;
    if (seen.at(-1) !== text) seen.push(text);
  }
  const nextFrame = () => new Promise(requestAnimationFrame).then(() => look(frames));
  look(changes);
  const changed = { subtree: true, childList: true, characterData: true };
  new MutationObserver(() => look(changes)).observe(document.body, changed);
  if (isPolled) setInterval(() => refresh(likes), 30);

  const results = [];
  for (const submission of submissions) {
    await nextFrame();
    results.push(like.submit(submission));
  }
  while (like.pending.value) await nextFrame();
  for (let more = 0; more < 12; more++) await nextFrame();
  return { results: await Promise.all(results), frames, changes };
};
