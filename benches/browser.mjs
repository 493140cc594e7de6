// Measures the built site in Chromium: node benches/browser.mjs, after .ci/browser.

import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { SITE, Visitor, launch, profile, serveSite } from "../tests/browser/support.js";

const paths = readdirSync(SITE, { recursive: true }).map((name) => join(SITE, name));
const sizes = paths.filter((path) => statSync(path).isFile()).map((path) => gzipSync(readFileSync(path)).length);
console.log(`gzipped: ${(sizes.reduce((sum, size) => sum + size) / 1e6).toFixed(2)} MB`);

const site = await serveSite();
for (let visit = 0; visit < 3; visit += 1) {
  const browser = await launch();
  const page = await (await profile(browser)).newPage();
  await page.goto(site.address);
  const ready = await page.evaluate(() => scorbot.ready.then(() => performance.now()));
  console.log(`a first visit is ready after ${(ready / 1000).toFixed(1)} s`);
  await browser.close();
}

const browser = await launch();
const { page } = await Visitor.opens(await profile(browser), site.address);
async function framesIn(seconds) {
  const before = await page.evaluate(() => frameCount);
  await page.waitForTimeout(1000 * seconds);
  return (await page.evaluate(() => frameCount)) - before;
}
await page.waitForTimeout(3000);
console.log(`idle: ${await framesIn(5)} frames in 5 s`);
await page.keyboard.press("F5");
console.log(`moving: ${((await framesIn(6)) / 6).toFixed(1)} frames/s`);
await browser.close();
site.close();
