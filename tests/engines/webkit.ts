import { spawn } from "node:child_process";
import { setTimeout as delay } from "node:timers/promises";
import { Builder, By, Key } from "selenium-webdriver";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { onTestFinished, vi } from "vitest";

/** WebKitGTK's MiniBrowser, over WebDriver, on a display of its own. */
export async function start() {
  const port = await findFreePort("127.0.0.1");
  const url = `http://127.0.0.1:${port}`;
  // An X server resets when its last client leaves. A browser that starts just then cannot open the
  // display, and the driver waits for it for ever.
  const display = "--server-args=-screen 0 1280x1024x24 -noreset";
  const server = spawn("xvfb-run", ["-a", display, "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  await vi.waitFor(() => fetch(`${url}/status`), { timeout: 30_000 });

  return {
    close: () => process.kill(-server.pid),
    async newTab() {
      const builder = new Builder()
        .usingServer(url)
        .withCapabilities({ browserName: "MiniBrowser" });
      const driver = await within("starting a session", builder.build());
      onTestFinished(() => within("quitting", driver.quit()));
      return {
        goto: (url) => within(`opening ${url}`, driver.get(url)),
        async run(script, argument) {
          // Through JSON, because WebDriver would turn `undefined` into `null`.
          const source = `return (async () => JSON.stringify({ result: await (${script})(arguments[0]) }))()`;
          return JSON.parse(
            await within(`running ${script}`, driver.executeScript(source, argument)),
          ).result;
        },
        click: (selector) =>
          within(`clicking ${selector}`, driver.findElement(By.css(selector)).click()),
        type: (text) => within("typing", driver.actions().sendKeys(text).perform()),
        press: (key) =>
          within(`pressing ${key}`, driver.actions().sendKeys(Key[key.toUpperCase()]).perform()),
        reload: () => within("reloading", driver.navigate().refresh()),
      };
    },
  };
}

/** Names the command if the driver does not answer it. */
function within(command, answer) {
  const silence = delay(20_000, undefined, { ref: false }).then(() => {
    throw new Error(`WebKitWebDriver did not finish ${command}.`);
  });
  return Promise.race([answer, silence]);
}
