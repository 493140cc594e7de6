// A plain file server for the built site, a Chromium to visit it with, and the command line to compare it to.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { dirname, extname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const SITE = join(ROOT, "target/web");
const PICTURES = join(ROOT, "target/browser-pictures");
const FOLDER = "/course/week%201/sim/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

const scratch = mkdtempSync(join(tmpdir(), "scorbot-browser-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** Writes files into a new folder of that name, and gives its path. */
export function folderOf(name, files = {}) {
  const folder = join(mkdtempSync(join(scratch, "f")), name);
  mkdirSync(folder);
  for (const [path, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  return folder;
}

/** Gives what the command line prints. */
export function scorbot(parameters, cwd = scratch) {
  const { error, stdout } = spawnSync(process.env.SCORBOT ?? "scorbot", parameters, { cwd, input: "", encoding: "utf8" });
  if (error) throw error;
  return stdout.trim();
}

/** The page knows a file by its name alone, and the command line by its path. */
export function runOnDesktop(path) {
  return JSON.parse(scorbot(["run", path, "--json"]).replaceAll(`${path}/`, ""));
}

/** It sends no special header, and knows no type for WebAssembly. `rewrite` may change what it sends. */
export async function serveSite() {
  const site = { rewrite: (path) => readFileSync(join(SITE, path)) };
  const server = createServer((request, response) => {
    const path = normalize(request.url.replace(FOLDER, "") || "index.html");
    try {
      if (!request.url.startsWith(FOLDER) || path.startsWith("..")) throw new Error("not ours");
      const bytes = site.rewrite(path);
      response.writeHead(200, { "Content-Type": TYPES[extname(path)] ?? "application/octet-stream" }).end(bytes);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  site.address = `http://127.0.0.1:${server.address().port}${FOLDER}`;
  site.close = () => server.close().closeAllConnections();
  return site;
}

export function launch(flags = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]) {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: [...flags, "--disable-background-networking", "--disable-quic"] });
}

/** A fresh profile. */
export async function profile(browser, options = {}) {
  const context = await browser.newContext({
    viewport: { width: 1366, height: 768 },
    locale: "en-GB",
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  context.setDefaultTimeout(60_000);
  // Counts the workbench's frames: it asks for one animation frame for each.
  await context.addInitScript(() => {
    const ask = window.requestAnimationFrame.bind(window);
    window.frameCount = 0;
    window.nextFrame = () => new Promise(ask);
    window.requestAnimationFrame = (draw) => ask((time) => ((window.frameCount += 1), draw(time)));
  });
  return context;
}

/** Someone at one tab, with mouse and keyboard. */
export class Visitor {
  static async opens(context, address) {
    const visitor = new Visitor();
    visitor.page = await context.newPage();
    visitor.errors = [];
    visitor.page.on("pageerror", (error) => visitor.errors.push(String(error)));
    visitor.page.on("request", (request) => {
      const isOwn = new URL(request.url()).origin === new URL(address).origin;
      if (!isOwn) visitor.errors.push(`a request to ${request.url()}`);
    });
    await visitor.page.goto(address);
    return visitor.isReady();
  }

  async isReady() {
    await this.page.evaluate(() => scorbot.ready);
    return this.waitsForRest();
  }

  async reloads() {
    await this.page.reload();
    return this.isReady();
  }

  /** Until the workbench has stopped drawing, as it does once the arm and all else is at rest. */
  async waitsForRest() {
    await this.page.evaluate(async () => {
      for (let quiet = 0; quiet < 6; ) {
        const before = frameCount;
        await nextFrame();
        quiet = frameCount === before ? quiet + 1 : 0;
      }
    });
    return this;
  }

  async waitsFrames(count) {
    await this.page.evaluate(async (count) => {
      for (let frame = 0; frame < count; frame += 1) await nextFrame();
    }, count);
  }

  /** `settle` is false for what goes on drawing. */
  async clicks([x, y], settle = true) {
    await this.page.mouse.move(x, y);
    await this.waitsFrames(2);
    await this.page.mouse.click(x, y);
    await (settle ? this.waitsForRest() : this.waitsFrames(4));
  }

  async drags(from, to) {
    const { mouse } = this.page;
    for (const act of [() => mouse.move(...from), () => mouse.down(), () => mouse.move(...to, { steps: 4 }), () => mouse.up()]) {
      await act();
      await this.waitsFrames(3);
    }
    await this.waitsForRest();
  }

  async presses(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.waitsForRest();
  }

  async types(text) {
    await this.page.keyboard.type(text);
    await this.waitsForRest();
  }

  async pastes(text) {
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.presses("Control+v");
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Gives the path of what the browser downloads after `act`. */
  async downloads(act) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), act()]);
    const path = join(folderOf("downloads"), download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }

  /** Drops files or folders from the disk, as from a file manager. */
  async drops(...files) {
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"]) {
      await session.send("Input.dispatchDragEvent", { type, x: 600, y: 300, data });
    }
  }

  async seesTitle(title) {
    await this.page.waitForFunction((title) => document.title === `${title} - scorbot-sim`, title);
    await this.waitsForRest();
  }

  findsWarningMark() {
    return this.finds({ x: 405, y: 567, width: 560, height: 30 }, { least: [200, 170, 0], most: [255, 255, 120] });
  }

  findsRedCube() {
    return this.finds({ x: 520, y: 440, width: 480, height: 170 }, { least: [180, 30, 30], most: [255, 90, 90] });
  }

  /** The middle of what has such a colour in a part of the page. */
  async finds(clip, colour) {
    const picture = await this.page.screenshot({ clip });
    const [x, y] = await this.page.evaluate(async ([bytes, { least, most }]) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
      canvas.drawImage(image, 0, 0);
      const { data } = canvas.getImageData(0, 0, image.width, image.height);
      const isIt = (pixel) => least.every((low, at) => data[4 * pixel + at] >= low && data[4 * pixel + at] <= most[at]);
      const found = [...Array(data.length / 4).keys()].filter(isIt);
      const mean = (of) => found.reduce((sum, pixel) => sum + of(pixel), 0) / found.length;
      return [mean((pixel) => pixel % image.width), mean((pixel) => Math.floor(pixel / image.width))];
    }, [[...picture], colour]);
    return [clip.x + x, clip.y + y];
  }

  run() {
    return this.page.evaluate(() => scorbot.run());
  }

  /** Keeps a picture for people to look at. */
  pictures(name) {
    return this.page.screenshot({ path: join(PICTURES, `${name}.png`) });
  }
}
