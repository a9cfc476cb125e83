// Opens a report in headless Chromium, picks its first finding that is on the plan, and prints what happened.
// Usage: node browse.js REPORT.html [PICTURE.png]   The picture is taken before the pick.

import path from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const [report, picture] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium", args: ["--disable-background-networking"] });
try {
  const page = await browser.newPage({ viewport: { width: 1250, height: 1290 } });
  const address = pathToFileURL(path.resolve(report)).href;
  /** @type {string[]} */
  const problems = [];
  page.on("console", (message) => problems.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => problems.push(`error: ${error.message}`));
  page.on("dialog", (dialog) => void (problems.push("a dialog opened"), dialog.dismiss()));
  page.on("request", (request) => request.url() === address || problems.push(`request: ${request.url()}`));
  await page.goto(address);
  if (picture)
    await page.screenshot({ path: picture });

  const count = (/** @type {string} */ selector) => page.locator(selector).count();
  const before = await count(".highlight"), rows = page.locator("tbody tr[tabindex]");
  let element = "";
  if (await rows.count()) {
    element = await rows.first().locator("td").nth(2).innerText();
    await rows.first().click();
  }
  const seen = {
    before, element, chosen: await page.locator("p.chosen").first().innerText(), onPlan: await count(".plan .highlight"),
    inSection: await page.locator("figure:first-child .highlight title").allTextContents(), drawn: await count("svg *"),
  };
  await page.locator("button[data-zoom='2']").first().click();
  if (element)
    await page.locator("input").first().fill("no such finding");
  await page.pdf();
  console.log(JSON.stringify({ ...seen, problems, rowsLeft: await count("article:first-of-type tbody tr") }));
} finally {
  await browser.close();
}
