import { spawn } from "node:child_process";
import { Builder, By } from "selenium-webdriver";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { onTestFinished, vi } from "vitest";

/** WebKitGTK's MiniBrowser, over WebDriver, on a display of its own. */
export async function start() {
  const port = await findFreePort("127.0.0.1");
  const url = `http://127.0.0.1:${port}`;
  const server = spawn("xvfb-run", ["-a", "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  await vi.waitFor(() => fetch(`${url}/status`), { timeout: 30_000 });

  return {
    close: () => process.kill(-server.pid),
    async newTab() {
      const driver = await new Builder()
        .usingServer(url)
        .withCapabilities({ browserName: "MiniBrowser" })
        .build();
      onTestFinished(() => driver.quit());
      return {
        goto: (url) => driver.get(url),
        // Through JSON, because WebDriver would turn `undefined` into `null`.
        run: async (script, argument) =>
          JSON.parse(
            await driver.executeScript(
              `return (async () => JSON.stringify({ result: await (${script})(arguments[0]) }))()`,
              argument,
            ),
          ).result,
        click: (selector) => driver.findElement(By.css(selector)).click(),
        type: (text) => driver.actions().sendKeys(text).perform(),
        reload: () => driver.navigate().refresh(),
      };
    },
  };
}
