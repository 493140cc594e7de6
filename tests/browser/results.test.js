// The browser computes what the desktop does.

import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { after, test } from "node:test";

import { ROOT, Visitor, folderOf, launch, profile, runOnDesktop, scorbot, serveSite } from "./support.js";

const site = await serveSite();
const browser = await launch();
after(() => (site.close(), browser.close()));

function foldersWith(parent, file) {
  const folders = readdirSync(join(ROOT, parent)).map((name) => join(ROOT, parent, name));
  return folders.filter((folder) => existsSync(join(folder, file)));
}

const solved = (exercise) =>
  folderOf(basename(exercise), {
    "main.acl": readFileSync(join(exercise, "solution.acl")),
    "scene.toml": readFileSync(join(exercise, "scene.toml")),
  });

test("every example and solution, and a toppling tower, by way of a link", async (steps) => {
  const projects = [
    ...foldersWith("acl-programs", "main.acl"),
    ...foldersWith("acl-programs/exercises", "solution.acl").map(solved),
    join(ROOT, "tests/data/toppling"),
  ];
  assert.equal(projects.length, 24);
  const visitor = await Visitor.opens(await profile(browser, { viewport: { width: 800, height: 500 } }), site.address);
  for (const project of projects) {
    await steps.test(basename(project), async () => {
      await visitor.page.goto(scorbot(["link", project, "--base", site.address]));
      await visitor.page.waitForFunction((name) => document.title.startsWith(name) && !location.hash, basename(project));
      await visitor.waitsForRest();
      assert.deepEqual(await visitor.run(), runOnDesktop(project));
    });
  }
  assert.deepEqual(visitor.errors, []);
});
