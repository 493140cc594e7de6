// docs/tutorial.md by mouse and keys; then a reload, a download and a link.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";

import * as at from "./places.js";
import { ROOT, Visitor, launch, profile, runOnDesktop, serveSite } from "./support.js";

const site = await serveSite();
const browser = await launch();
after(() => (site.close(), browser.close()));

const PROGRAM = readFileSync(join(ROOT, "docs/tutorial.md"), "utf8").split("```acl\n")[1].split("\n```")[0];

function assertCubeIsMoved(report) {
  assert.deepEqual([report.status, report.warnings], ["finished", []]);
  const [x, y, z] = report.objects[0].center_mm;
  assert.ok(Math.hypot(x - 300, y - 120, z - 20) < 1, `the cube is at ${[x, y, z]}`);
}

test("a student's first visit", async (steps) => {
  const student = await Visitor.opens(await profile(browser), site.address);
  await student.pictures("welcome");
  const enters = async (place, text) => {
    await student.clicks(place);
    await student.types(`${text}\n`);
  };
  const taps = async (place, times) => {
    for (let tap = 0; tap < times; tap += 1) await student.clicks(place);
  };

  await steps.test("a project, a cube, four positions and a program move the cube", async () => {
    await student.presses("Control+Shift+E");
    await student.types("first\n");
    await student.seesTitle("first");
    await student.clicks(at.OBJECTS_TAB);
    await student.clicks(at.ADD_CUBE);
    await student.clicks(at.PENDANT_TAB);
    await student.clicks(at.POINT_DOWN);
    await enters(at.X_READOUT, "300");
    await enters(at.Z_READOUT, "100");
    await enters(at.RECORD, "UP1");
    await student.clicks(at.XYZ_JOINTS);
    await enters(at.STEP_MM, "40");
    await taps(at.Z_MINUS, 2);
    await enters(at.RECORD, "PICK");
    await taps(at.Z_PLUS, 2);
    await taps(at.Y_PLUS, 3);
    await enters(at.RECORD, "UP2");
    await taps(at.Z_MINUS, 2);
    await enters(at.RECORD, "PUT");
    await student.clicks(at.EDITOR);
    await student.presses("Control+a");
    await student.types(PROGRAM.replaceAll("\n  ", "\n"));
    await student.clicks(at.RESET);
    await student.presses("F5");
    await student.pictures("tutorial-done");
    assertCubeIsMoved(await student.run());
    await student.presses("Control+s");
    await student.seesTitle("first");
  });

  await steps.test("a dropped cube is rewound, and the program mended", async () => {
    await student.clicks(at.EDITOR);
    await student.presses("Control+a");
    await student.pastes(PROGRAM.replace("  MOVELD PUT\n", ""));
    await student.clicks(at.RESET);
    await student.clicks(at.RUN);
    assert.equal((await student.run()).warnings[0].code, "dropped");
    await student.pictures("tutorial-dropped");
    await student.clicks(await student.findsWarningMark());
    await student.clicks(at.BACK);
    await student.pictures("tutorial-rewound");
    await student.clicks(at.EDITOR);
    await student.presses("Control+Home", ...Array(5).fill("ArrowDown"), "End");
    await student.types("\nMOVELD PUT");
    await student.clicks(at.RUN);
    await student.pictures("tutorial-mended");
    assertCubeIsMoved(await student.run());
  });

  await steps.test("a reload brings back the work, though it was not saved", async () => {
    await student.presses("Control+End");
    await student.clicks(at.EDITOR);
    await student.types("\n* año");
    const before = await student.run();
    await student.reloads();
    await student.seesTitle("first *");
    assert.deepEqual(await student.run(), before);
  });

  await steps.test("the download gives the same result on the command line", async () => {
    await student.clicks(at.FILE_MENU);
    await student.pictures("file-menu");
    const zip = await student.downloads(() => student.clicks(at.DOWNLOAD_ZIP));
    assert.deepEqual(runOnDesktop(zip), await student.run());
  });

  await steps.test("a link opens a copy in a fresh profile", async () => {
    await student.clicks(at.FILE_MENU);
    await student.clicks(at.SHARE);
    await student.clicks(at.COPY_LINK);
    await student.pictures("share");
    const link = await student.clipboard();
    const report = await student.run();
    await student.page.close();

    const friend = await Visitor.opens(await profile(browser), link);
    await friend.seesTitle("first");
    await friend.pictures("shared");
    assert.deepEqual(await friend.run(), report);
    assert.equal(friend.page.url(), site.address);
    assert.deepEqual([...student.errors, ...friend.errors], []);
  });
});
