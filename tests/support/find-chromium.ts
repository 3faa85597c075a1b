import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "chrome.exe",
];
const USUAL_PLACES = [
  "/usr/bin/chromium",
  "/snap/bin/chromium",
  "/opt/google/chrome/chrome",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  ...["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"].map((name) =>
    join(process.env[name] ?? "", "Google/Chrome/Application/chrome.exe"),
  ),
];

/** Debian's build of Chromium with no windows or toolbars. A tab costs a third as much in it. */
const HEADLESS_SHELL = "/usr/bin/chromium-headless-shell";

function search(): string | undefined {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [...onPath, ...USUAL_PLACES, chromium.executablePath()].find(existsSync);
}

/** The path of Chrome or Chromium, which is installed if there is none. */
export function findChromium(): string {
  const given = process.env.CHROME_PATH;
  if (given && !existsSync(given)) {
    throw new Error(`CHROME_PATH is ${given}, where there is no file.`);
  }
  const found = given || search();
  if (found) return found;

  const command =
    process.getuid?.() === 0 && existsSync("/etc/debian_version")
      ? "apt-get update && apt-get install -y chromium chromium-headless-shell"
      : "npx playwright-core install chromium";
  console.log(`No Chrome or Chromium was found. Getting one with: ${command}`);
  execSync(command, {
    stdio: "inherit",
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
  });
  const installed = search();
  if (!installed) throw new Error("Chromium could not be installed. Set CHROME_PATH to one.");
  return installed;
}

/** Playwright's `--disable-features`. Chromium reads only one, so ours must repeat its list. */
async function readDisabledFeatures(executablePath: string): Promise<string> {
  const server = await chromium.launchServer({ executablePath, host: "127.0.0.1" });
  const flag = server.process().spawnargs.find((arg) => arg.startsWith("--disable-features="));
  await server.close();
  return flag?.split("=")[1] ?? "";
}

/** Runs once before the browser tests, so that they do not each install it. */
export async function setup() {
  const isChosen = !!process.env.CHROME_PATH;
  process.env.CHROME_PATH = findChromium();
  if (!isChosen && existsSync(HEADLESS_SHELL)) process.env.CHROME_SHELL_PATH = HEADLESS_SHELL;
  process.env.PLAYWRIGHT_DISABLED_FEATURES ??= await readDisabledFeatures(process.env.CHROME_PATH);
}
