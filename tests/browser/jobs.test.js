// The export, Check and the planner, which on a desktop have files and threads.

import assert from "node:assert/strict";
import { after, test } from "node:test";

import * as at from "./places.js";
import { Visitor, folderOf, launch, profile, runOnDesktop, scorbot, serveSite } from "./support.js";

const site = await serveSite();
const browser = await launch();
after(() => (site.close(), browser.close()));

async function opens(run, files) {
  const context = await profile(browser);
  run.after(() => context.close());
  return Visitor.opens(context, scorbot(["link", folderOf("p", files), "--base", site.address]));
}

test("the export is downloaded, and runs", async (run) => {
  const visitor = await opens(run, { "main.acl": "GLOBAL LONGNAME\nSET LONGNAME = 7\nPRINT LONGNAME" });
  await visitor.clicks(at.LAB_TAB);
  assert.equal(runOnDesktop(await visitor.downloads(() => visitor.clicks(at.EXPORT))).output, "7");
});

test("typing goes on during a long Check", async (run) => {
  const visitor = await opens(run, {
    "exercise.toml": "format = 1\ntitle = 'Long'\nstarter = 's.txt'\n[[case]]\nmax_time_s = 36000\ngoals = [{ prints = 'X' }]",
    "s.txt": "LABEL 1\nGOTO 1",
  });
  await visitor.clicks(at.CHECK, false);
  await visitor.clicks(at.EDITOR, false);
  await visitor.page.keyboard.press("Control+a");
  await visitor.page.keyboard.type("PRINT 5");
  await visitor.waitsFrames(10);
  await visitor.pictures("checking");
  assert.equal((await visitor.run()).output, "5");
  const frames = await visitor.page.evaluate(() => frameCount);
  await visitor.waitsFrames(20);
  assert.ok((await visitor.page.evaluate(() => frameCount)) > frames + 5, "the check is no longer under way");
});

test("a ghost is dragged, and its plan written", async (run) => {
  const visitor = await opens(run, { "main.acl": "PROGRAM MAIN\nEND", "scene.toml": "format = 1\ncube = [{ name = 'red', center_mm = [300, 0, 20] }]" });
  await visitor.clicks(at.PLANNER_TAB);
  await visitor.drags(await visitor.findsRedCube(), at.FREE_PLACE);
  await visitor.clicks(at.PLAN);
  await visitor.pictures("planned");
  await visitor.clicks(at.WRITE_PLAN);
  await visitor.clicks(at.FILE_MENU);
  const zip = await visitor.downloads(() => visitor.clicks(at.DOWNLOAD_ZIP));
  const { warnings, objects } = JSON.parse(scorbot(["run", zip, "--program", "PLAN", "--json"]));
  assert.ok(warnings.length === 0 && objects[0].center_mm[1] < -50, JSON.stringify(objects));
});
