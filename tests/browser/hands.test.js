// Keyboards, the clipboard, screens and fingers.

import assert from "node:assert/strict";
import { after, test } from "node:test";

import * as at from "./places.js";
import { Visitor, folderOf, launch, profile, scorbot, serveSite } from "./support.js";

const site = await serveSite();
const browser = await launch();
after(() => (site.close(), browser.close()));

const LINK = scorbot(["link", folderOf("p", { "main.acl": "MOVED P" }), "--base", site.address]);

async function opens(run, options, prepare = () => {}) {
  const context = await profile(browser, options);
  run.after(() => context.close());
  await context.addInitScript(prepare);
  const visitor = await Visitor.opens(context, LINK);
  visitor.session = await context.newCDPSession(visitor.page);
  return visitor;
}

test("dead keys, AltGr and the clipboard", async (run) => {
  const visitor = await opens(run);
  const send = (method, fields) => visitor.session.send(`Input.${method}`, fields);
  await visitor.clicks(at.EDITOR);
  await visitor.presses("Control+a", "Control+x");
  assert.equal(await visitor.clipboard(), "MOVED P");

  await send("dispatchKeyEvent", { type: "rawKeyDown", key: "Dead", code: "Quote" });
  await send("imeSetComposition", { text: "´", selectionStart: 1, selectionEnd: 1 });
  await send("insertText", { text: "á" });
  const CTRL_AND_ALT = 3;
  await send("dispatchKeyEvent", { type: "rawKeyDown", key: "[", code: "BracketLeft", modifiers: CTRL_AND_ALT });
  await send("dispatchKeyEvent", { type: "char", text: "[" });
  await send("dispatchKeyEvent", { type: "keyUp", key: "[", code: "BracketLeft" });
  await visitor.pastes("1\r\n2");
  await visitor.presses("Control+a", "Control+c");
  assert.equal(await visitor.clipboard(), "á[1\n2");
});

test("Cmd on a Mac", async (run) => {
  const visitor = await opens(run, {}, () => Object.defineProperty(navigator, "platform", { value: "MacIntel" }));
  await visitor.clicks(at.EDITOR);
  await visitor.presses("Meta+a");
  await visitor.types("OPEN");
  await visitor.seesTitle("p *");
  await visitor.presses("Meta+s", "Meta+a", "Meta+c");
  await visitor.seesTitle("p");
  assert.equal(await visitor.clipboard(), "OPEN");
});

test("a dense screen gets all its pixels, at any size", async (run) => {
  const visitor = await opens(run, { deviceScaleFactor: 2 });
  await visitor.page.setViewportSize({ width: 1000, height: 600 });
  await visitor.page.waitForFunction(() => workbench.clientWidth === 1000 && workbench.width === 2000);
  await visitor.waitsForRest();
  await visitor.pictures("dense");
});

test("fingers jog, turn and pinch", async (run) => {
  const visitor = await opens(run, { hasTouch: true });
  const touches = async (type, ...points) => {
    const touchPoints = points.map(([x, y], id) => ({ x, y, id }));
    await visitor.session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await visitor.waitsFrames(3);
  };
  const lifts = async () => (await touches("touchEnd"), visitor.waitsForRest());
  const view = () => visitor.page.screenshot({ clip: { x: 540, y: 120, width: 400, height: 300 } });

  const untouched = await view();
  await touches("touchStart", [500, 200]);
  for (const x of [520, 560, 600]) await touches("touchMove", [x, 200]);
  await lifts();
  const turned = await view();
  assert.ok(!turned.equals(untouched));
  await touches("touchStart", [700, 300], [740, 300]);
  for (const gap of [30, 40, 50]) await touches("touchMove", [720 - gap, 300], [720 + gap, 300]);
  await lifts();
  assert.ok(!(await view()).equals(turned));

  await touches("touchStart", at.BASE_PLUS);
  await visitor.page.waitForTimeout(2500);
  await lifts();
  await touches("touchStart", at.RECORD);
  await lifts();
  await visitor.types("P\n");
  await visitor.pictures("touched");
  const { x, y } = (await visitor.run()).pose;
  // One step is 5 degrees.
  assert.ok(Math.abs(Math.atan2(y, x)) > (15 * Math.PI) / 180, `the base is at ${x}, ${y}`);
});
