import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { onTestFinished, test } from "vitest";

const executablePath = ["chromium", "chromium-browser", "google-chrome"]
  .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
  .find(existsSync);

export const launchOptions = { executablePath, args: ["--disable-gpu", "--disable-quic"] };

/** A test that is skipped where Chromium is not on PATH, and fails there when CI is set. */
export const inChromium = test.runIf(executablePath || process.env.CI);

export async function openPage(url) {
  const { chromium } = await import("playwright-core");
  const browser = await chromium.launch(launchOptions);
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  let loads = 0;
  page.on("load", () => loads++);
  const response = await page.goto(url);
  return { page, response, loads: () => loads };
}
