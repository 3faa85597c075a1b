// The page that the test opens is the driver. The tabs that the driver opens run the app.
if (opener) import("./tab.tsx").then(({ tabControls }) => opener.onTabReady(tabControls));
else {
  window.play = async (sequence, index) => {
    const { play } = await import("./driver.ts");
    return new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error(`Sequence ${index} did not end within a minute.`)), 60_000);
      play(sequence, index).then(resolve, reject);
    });
  };
}
