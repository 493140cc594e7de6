// Checks the browser, fetches the workbench and starts it.

import { showProgress } from "./cover.js";
import { fail, prepare } from "./host.js";
import { tell } from "./news.js";
import start from "./workbench.js";

// packaging/web/build fills these in.
const VERSION = "@VERSION@";
const GZIPPED_BYTES = Number("@GZIPPED_BYTES@");
const PLAIN_BYTES = Number("@PLAIN_BYTES@");

function hasWebgl2() {
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return Boolean(context);
}

/** An emulated screen, as in a browser's tools, reports too few device pixels. Without that report they are computed. */
async function mendDevicePixels() {
  const [entry] = await new Promise((resolve) => new ResizeObserver(resolve).observe(document.body));
  const reported = entry.devicePixelContentBoxSize?.[0].inlineSize;
  if (Math.abs(reported - entry.contentRect.width * devicePixelRatio) > 2) {
    delete ResizeObserverEntry.prototype.devicePixelContentBoxSize;
  }
}

/** Passes bytes on, and moves the loading bar. */
function progressOf(totalBytes) {
  let size = 0;
  return new TransformStream({
    transform(chunk, output) {
      size += chunk.length;
      showProgress(size / totalBytes);
      output.enqueue(chunk);
    },
  });
}

/** It is shipped gzipped, since course servers seldom compress. A few unpack it on the way. */
async function fetchModule() {
  const response = await fetch(new URL("workbench.wasm.gz", import.meta.url));
  if (!response.ok) throw new Error(`${response.status} ${response.url}`);
  // It is unpacked and compiled while it arrives.
  const [probe, body] = response.body.tee();
  const reader = probe.getReader();
  const isGzipped = (await reader.read()).value?.[0] === 0x1f;
  reader.cancel().catch(() => {});
  const bytes = body.pipeThrough(progressOf(isGzipped ? GZIPPED_BYTES : PLAIN_BYTES));
  const module = isGzipped ? bytes.pipeThrough(new DecompressionStream("gzip")) : bytes;
  return WebAssembly.compileStreaming(new Response(module, { headers: { "Content-Type": "application/wasm" } }));
}

/** Without HTTPS there is no service worker, and the page needs the network each time. */
async function keepForOffline() {
  try {
    navigator.serviceWorker.onmessage = (message) => {
      if (message.data !== VERSION) tell("updated");
    };
    const registration = await navigator.serviceWorker.register("service-worker.js");
    const update = () => registration.update().catch(() => {});
    document.addEventListener("visibilitychange", update);
    await update();
    // Chromium can leave a version waiting for minutes if it was installed while this page loaded.
    registration.waiting?.postMessage("take over");
  } catch {}
}

async function main() {
  showProgress(0);
  if (!window.WebAssembly || !window.DecompressionStream) return fail("tooOld");
  if (!hasWebgl2()) return fail("noWebgl");
  let module;
  try {
    [module] = await Promise.all([fetchModule(), prepare(), mendDevicePixels()]);
  } catch (error) {
    return fail("noDownload", String(error));
  }
  document.getElementById("workbench").addEventListener("webglcontextlost", () => fail("lostGraphics"));
  // A panic tells its own story first. This is for what ends the module without one, such as a lack of memory.
  addEventListener("error", ({ error }) => {
    if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) fail("stopped", String(error));
  });
  await start({ module_or_path: module });
  await scorbot.ready;
  await keepForOffline();
}

main().catch((error) => fail("stopped", String(error)));
