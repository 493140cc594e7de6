// What the workbench imports. Its requests are in src/app/page/protocol.rs.

import { toBytes } from "./base64.js";
import { showFailure, uncover } from "./cover.js";
import * as database from "./database.js";
import * as keyboard from "./keyboard.js";
import { tell } from "./news.js";
import * as serial from "./serial.js";
import * as transfer from "./transfer.js";

export { isMac } from "./keyboard.js";
export { onNews, takeNews } from "./news.js";

const PROJECT_KEY = "scorbot-sim project";

/** How to settle each `scorbot.run()` that is under way. */
const runs = new Map();
let lastRun = 0;
let storedFiles = [];
let failure = null;

export async function prepare() {
  storedFiles = await database.load();
}

/** A browser that refuses storage throws at the very mention of it. */
function withTabStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null;
  }
}

/** Takes the link out of the address, so that a reload does not make another copy. */
function takeLink() {
  const fragment = location.hash.slice(1);
  history.replaceState(null, "", location.pathname + location.search);
  return fragment || null;
}

export function boot() {
  return JSON.stringify({
    address: location.origin + location.pathname,
    link: takeLink(),
    project: withTabStorage((storage) => storage.getItem(PROJECT_KEY) || null),
    files: storedFiles.splice(0),
    has_serial: serial.isAvailable,
  });
}

function run() {
  return new Promise((resolve, reject) => {
    if (failure) throw failure;
    lastRun += 1;
    runs.set(lastRun, { resolve, reject });
    tell("run", { id: lastRun });
  });
}

function endRun(id) {
  const settle = runs.get(id);
  runs.delete(id);
  return settle;
}

function ready() {
  uncover();
  keyboard.listen(document.getElementById("workbench"));
  transfer.acceptDrops();
  const openLink = () => {
    const fragment = takeLink();
    if (fragment) tell("link", { fragment });
  };
  addEventListener("hashchange", openLink);
  openLink();
  window.scorbotStart.resolve({ run });
}

/** `reason` is a key of the words in cover.js. */
export function fail(reason, detail = "") {
  failure ??= new Error(detail || reason);
  for (const id of [...runs.keys()]) endRun(id).reject(failure);
  const texts = database.unwrittenWork().map(({ path, bytes }) => `${path}\n${new TextDecoder().decode(toBytes(bytes))}`);
  if (texts.length > 0) showFailure("notKept", texts.join("\n\n"));
  else showFailure(reason, detail);
}

const HANDLERS = {
  store: ({ files }) => database.store(files),
  download: ({ name, bytes }) => transfer.download(name, bytes),
  pick: ({ folder }) => transfer.pick(folder),
  copy: ({ text }) => keyboard.copy(text),
  paste: keyboard.paste,
  typing: ({ on }) => keyboard.setTyping(on),
  title: ({ title, project }) => {
    document.title = title;
    withTabStorage((storage) => storage.setItem(PROJECT_KEY, project ?? ""));
  },
  "open-port": ({ baud }) => serial.open(baud),
  "write-port": ({ bytes }) => serial.write(bytes),
  "close-port": serial.close,
  ready,
  report: ({ id, json }) => endRun(id)?.resolve(JSON.parse(json)),
  "no-report": ({ id, why }) => endRun(id)?.reject(new Error(why)),
  failed: ({ why }) => fail("stopped", why),
};

/** It is handled after the frame, so that nothing calls back into the workbench in the middle of one. */
export function request(json) {
  const message = JSON.parse(json);
  queueMicrotask(() => HANDLERS[message.kind](message));
}
