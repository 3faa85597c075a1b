import { execSync } from "node:child_process";
import puppeteer from "puppeteer-core";
import { onTestFinished } from "vitest";

/** Firefox, over WebDriver BiDi. */
export async function start() {
  const executablePath =
    process.env.FIREFOX_PATH ??
    execSync("which firefox-esr || which firefox", { encoding: "utf8" }).trim();
  const browser = await puppeteer.launch({ browser: "firefox", executablePath });
  return {
    close: () => browser.close(),
    async newTab() {
      const page = await browser.newPage();
      onTestFinished(() => page.close());
      return {
        goto: (url) => page.goto(url),
        run: (script, argument) => page.evaluate(script, argument),
        click: (selector) => page.click(selector),
        type: (text) => page.keyboard.type(text),
        press: (key) => page.keyboard.press(key),
        reload: () => page.reload(),
      };
    },
  };
}
