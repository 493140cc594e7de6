// Whatever goes wrong around the page, the work stays, or the visitor is told.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";

import * as at from "./places.js";
import { Visitor, folderOf, launch, profile, runOnDesktop, scorbot, serveSite } from "./support.js";

const site = await serveSite();
const browser = await launch();
after(() => (site.close(), browser.close()));

const linkTo = (program) => scorbot(["link", folderOf("p", { "main.acl": program }), "--base", site.address]);

/** A test with a fresh profile. */
function inProfile(name, body, options) {
  test(name, { timeout: 300_000 }, async (run) => {
    const context = await profile(browser, options);
    run.after(() => context.close());
    await body(context);
  });
}

async function rewrites(visitor, program) {
  await visitor.page.bringToFront();
  await visitor.clicks(at.EDITOR);
  await visitor.presses("Control+a");
  await visitor.types(program);
}

const printed = async (visitor) => (await visitor.run()).output;
const cover = (page) => page.locator("#message");

inProfile("an endless loop leaves the page alive, and Stop lets it sleep", async (context) => {
  const visitor = await Visitor.opens(context, linkTo("GLOBAL N\nPROGRAM MAIN\nLABEL 1\nSET N = N + 1\nGOTO 1\nEND"));
  await visitor.clicks(at.RUN, false);
  assert.equal((await visitor.run()).status, "time_limit");
  await visitor.presses("Shift+F5");
  const frames = await visitor.page.evaluate(() => frameCount);
  await visitor.waitsFrames(120);
  assert.equal(await visitor.page.evaluate(() => frameCount), frames);
});

inProfile("after the graphics are lost, a reload brings back the text", async (context) => {
  const visitor = await Visitor.opens(context, linkTo("PRINT 1"));
  await rewrites(visitor, "PRINT 2");
  await visitor.page.evaluate(() => workbench.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext());
  await cover(visitor.page).getByText("Your work is kept").waitFor();
  await visitor.pictures("graphics-lost");
  await Promise.all([visitor.page.waitForEvent("load"), visitor.page.click("#reload")]);
  assert.equal(await printed(await visitor.isReady()), "2");
});

inProfile("after the module has stopped, a reload brings back the text", async (context) => {
  const visitor = await Visitor.opens(context, linkTo("PRINT 1"));
  await rewrites(visitor, "PRINT 2");
  await visitor.page.evaluate(() => reportError(new WebAssembly.RuntimeError("unreachable")));
  await cover(visitor.page).getByText("Your work is kept").waitFor();
  assert.equal(await printed(await visitor.reloads()), "2");
});

inProfile("a second tab's save is loaded, and never replaces an edit", async (context) => {
  const first = await Visitor.opens(context, linkTo("PRINT 1"));
  const second = await Visitor.opens(context, site.address);
  await rewrites(second, "PRINT 2");
  await second.presses("Control+s");
  await first.page.bringToFront();
  assert.equal(await printed(await first.waitsForRest()), "2");

  await rewrites(first, "PRINT 3");
  await rewrites(second, "PRINT 4");
  await second.presses("Control+s");
  await first.page.bringToFront();
  await first.presses("Control+s");
  await first.pictures("two-tabs");
  assert.deepEqual([await printed(first), await printed(second)], ["3", "4"]);
});

inProfile("a project that another tab renames takes no work with it", async (context) => {
  const first = await Visitor.opens(context, linkTo("PRINT 1"));
  const second = await Visitor.opens(context, site.address);
  await rewrites(first, "PRINT 2");
  await second.page.bringToFront();
  await second.presses("Control+o");
  await second.clicks(at.RENAME_PROJECT);
  await second.types("renamed\n");
  await first.page.bringToFront();
  await first.seesTitle("p");
  await first.pictures("renamed-elsewhere");
  await first.presses("Escape");
  await rewrites(first, "PRINT 3");
  assert.equal(await printed(await first.reloads()), "3");
  assert.match(await second.page.title(), /^renamed/);
});

inProfile("tabs that cannot hear each other keep both versions", async (context) => {
  await context.addInitScript(() => (BroadcastChannel.prototype.postMessage = () => {}));
  const first = await Visitor.opens(context, linkTo("PRINT 1"));
  const second = await Visitor.opens(context, site.address);
  for (const [visitor, program] of [[second, "PRINT 2"], [first, "PRINT 3"]]) {
    await rewrites(visitor, program);
    await visitor.presses("Control+s");
  }
  await first.pictures("tabs-clashed");
  await first.clicks(at.FILE_MENU);
  const zip = await first.downloads(() => first.clicks(at.DOWNLOAD_ZIP));
  assert.match(readFileSync(zip, "latin1"), /main\.acl\.tab-/);
  assert.equal(runOnDesktop(zip).output, "3");
});

for (const [trouble, refuse] of Object.entries({
  refused: () => Object.defineProperty(window, "indexedDB", { get: () => undefined.open }),
  full: () => (IDBObjectStore.prototype.put = () => { throw new DOMException("full", "QuotaExceededError"); }),
})) {
  inProfile(`where storage is ${trouble}, a bar offers the download`, async (context) => {
    await context.addInitScript(refuse);
    const visitor = await Visitor.opens(context, linkTo("PRINT 1"));
    await rewrites(visitor, "PRINT 2");
    await visitor.pictures(`storage-${trouble}`);
    assert.equal(runOnDesktop(await visitor.downloads(() => visitor.clicks(at.RESCUE))).output, "2");
  });
}

inProfile("folders, listings and zips come in by drop and by dialog, and a bad one changes nothing", async (context) => {
  const visitor = await Visitor.opens(context, linkTo("PRINT 1"));
  await visitor.drops(folderOf("lab2", { "main.acl": "PRINT 2", ".git/HEAD": "x" }));
  await visitor.seesTitle("lab2");
  await visitor.clicks(at.FILE_MENU);
  const zip = await visitor.downloads(() => visitor.clicks(at.DOWNLOAD_ZIP));
  const others = folderOf("others", { "capture.log": "PRINT 3", "cut.zip": readFileSync(zip).subarray(0, 90) });
  await visitor.drops(join(others, "capture.log"));
  await visitor.seesTitle("capture");
  await visitor.drops(join(others, "cut.zip"));
  await visitor.page.goto(linkTo("PRINT 4").slice(0, -9));
  await visitor.waitsForRest();
  await visitor.pictures("cut-link");
  assert.equal(await printed(visitor), "3");

  await visitor.presses("Escape", "Control+o");
  await visitor.pictures("projects");
  await visitor.presses("Escape");
  await visitor.clicks(at.FILE_MENU);
  const [dialog] = await Promise.all([visitor.page.waitForEvent("filechooser"), visitor.clicks(at.OPEN_FILE)]);
  await dialog.setFiles(zip);
  await visitor.seesTitle("lab2-2");
  assert.equal(await printed(visitor), "2");
});

inProfile("it opens offline after one visit, and takes a new version", async (context) => {
  const own = await serveSite();
  context.on("close", own.close);
  const visitor = await Visitor.opens(context, linkTo("PRINT 1").replace(site.address, own.address));
  await visitor.page.waitForFunction(() => navigator.serviceWorker.controller);

  const read = own.rewrite;
  const [version] = read("index.html").toString().match(/app-\d+/);
  own.rewrite = (path) => {
    const bytes = read(path.replace("app-next", version));
    return path.endsWith(".gz") ? bytes : bytes.toString().replaceAll(version, "app-next");
  };
  // The hard case: the new version is installed while the page loads.
  await visitor.page.evaluate(async () => void (await navigator.serviceWorker.ready).update());
  await visitor.reloads();
  const isUpdated = async () => (await caches.keys()).every((name) => name.endsWith("app-next"));
  while (!(await visitor.page.evaluate(isUpdated))) await visitor.waitsFrames(10);

  own.close();
  await visitor.reloads();
  assert.match(await visitor.page.content(), /app-next/);
  assert.equal(await printed(visitor), "1");
});

test("without WebGL2 there is a plain message", async (run) => {
  const plain = await launch(["--disable-webgl2"]);
  run.after(() => plain.close());
  const page = await (await profile(plain, { locale: "es-ES" })).newPage();
  await page.goto(site.address);
  await cover(page).getByText("no tiene WebGL2").waitFor();
  await assert.rejects(page.evaluate(() => scorbot.ready), /WebGL2/);
});
