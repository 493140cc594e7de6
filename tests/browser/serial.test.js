// Send and Pull through a stand-in for Web Serial, which leads to `scorbot serve` at the real line's pace.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { after, test } from "node:test";

import * as at from "./places.js";
import { Visitor, folderOf, launch, profile, runOnDesktop, scorbot, serveSite } from "./support.js";

const PROGRAM = `GLOBAL N
DEFP P
TEACH P 3000 500 2000 -900 0
PROGRAM MAIN
  MOVED P
  SET N = 6 * 7
  PRINT N
END
`;

const site = await serveSite();
const browser = await launch();
const server = spawn(process.env.SCORBOT ?? "scorbot", ["serve", "--tcp", "0", "--baud", "9600"]);
after(() => (site.close(), server.kill(), browser.close()));
const [greeting] = await Promise.race([once(server.stdout, "data"), once(server.stderr, "data")]);
const [address, tcpPort] = String(greeting).match(/127\.0\.0\.1:(\d+)/);

/** As much of Web Serial as a page may rely on. It gives the bytes singly, and will not close with a stream in use. */
function standIn() {
  window.closings = 0;
  const port = {
    async open({ baudRate }) {
      if (baudRate !== 9600 || port.readable) throw new DOMException("cannot open", "InvalidStateError");
      port.writable = new WritableStream({ write: (bytes) => lineWrite([...bytes]) });
      port.readable = new ReadableStream({
        start(stream) {
          window.lineReceive = (bytes) => bytes.forEach((byte) => stream.enqueue(Uint8Array.of(byte)));
          window.pullCable = () => stream.error(new DOMException("The device has been lost.", "NetworkError"));
        },
      });
      await lineOpen();
    },
    async close() {
      if (port.readable.locked || port.writable.locked) throw new TypeError("a stream is locked");
      await lineClose();
      port.readable = null;
      closings += 1;
    },
  };
  const requestPort = async () => {
    if (!navigator.userActivation.isActive) throw new DOMException("no gesture", "SecurityError");
    if (window.declines) throw new DOMException("No port selected by the user.", "NotFoundError");
    return port;
  };
  Object.defineProperty(navigator, "serial", { value: { requestPort } });
}

async function visitorAtTheLab(project) {
  const context = await profile(browser);
  let socket;
  await context.exposeBinding("lineOpen", async ({ page }) => {
    socket = connect(Number(tcpPort), "127.0.0.1").setNoDelay();
    socket.on("data", (bytes) => page.evaluate((bytes) => lineReceive(bytes), [...bytes]).catch(() => {}));
    await once(socket, "connect");
  });
  await context.exposeFunction("lineWrite", (bytes) => void socket.write(Buffer.from(bytes)));
  await context.exposeFunction("lineClose", () => void socket.destroy());
  await context.addInitScript(standIn);
  const visitor = await Visitor.opens(context, scorbot(["link", project, "--base", site.address]));
  await visitor.clicks(at.LAB_TAB);
  return visitor;
}

async function waitsForClosing(visitor, count) {
  await visitor.page.waitForFunction((count) => closings === count, count, { timeout: 300_000, polling: 500 });
  await visitor.waitsForRest();
}

test("a project that is sent and pulled back ends as it did", async () => {
  const project = folderOf("lab1", { "main.acl": PROGRAM });
  const outcome = ({ output, encoders, variables }) => ({ output, encoders, variables });
  const expected = outcome(runOnDesktop(project));
  assert.equal(expected.output, "42");

  const visitor = await visitorAtTheLab(project);
  await visitor.page.evaluate(() => (window.declines = true));
  await visitor.clicks(at.SEND);
  await visitor.page.evaluate(() => (window.declines = false));
  await visitor.clicks(at.SEND, false);
  await visitor.pictures("serial-sending");
  await waitsForClosing(visitor, 1);
  await visitor.pictures("serial-sent");
  const pulled = folderOf("pulled");
  scorbot(["pull", pulled, "--port", address]);
  assert.deepEqual(outcome(runOnDesktop(pulled)), expected);

  await visitor.clicks(at.PULL, false);
  await visitor.page.evaluate(() => pullCable());
  await waitsForClosing(visitor, 2);
  await visitor.pictures("serial-lost");

  await visitor.clicks(at.PULL, false);
  await waitsForClosing(visitor, 3);
  await visitor.pictures("serial-pulled");
  await visitor.clicks(at.OPEN_PULLED);
  await visitor.seesTitle("from-the-lab");
  assert.deepEqual(outcome(await visitor.run()), expected);
  assert.deepEqual(visitor.errors, []);
});
