// The page that the test opens is the driver. The tabs that the driver opens run the app.
if (opener) import("./tab.tsx").then(({ tabControls }) => opener.onTabReady(tabControls));
else window.play = async (...sequence) => (await import("./driver.ts")).play(...sequence);
