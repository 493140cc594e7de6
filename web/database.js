// The workbench's files, in IndexedDB. A record is { path, bytes, revision, time }.
//
// Tabs tell each other what they have written, so the workbench sees another tab's change as it would another
// program's. If word comes too late, the revision shows it, and the other tab's file is kept beside ours.

import { tell } from "./news.js";

const NAME = "scorbot-sim";
const FORMAT = 1;
const PROJECTS = "/projects/";

const otherTabs = new BroadcastChannel(NAME);
/** The revision of each file as the workbench has it. */
const revisions = new Map();
/** The bytes of each file that has yet to be written, or null for one to remove. */
const unwritten = new Map();
let connection = null;
let trouble = null;
let queue = Promise.resolve();

function result(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function connect() {
  const request = indexedDB.open(NAME, FORMAT);
  request.onupgradeneeded = () => request.result.createObjectStore("files", { keyPath: "path" });
  const database = await result(request);
  database.onclose = database.onversionchange = () => {
    database.close();
    connection = null;
  };
  return database;
}

/** Gives what `work` gives, once all that it has done is stored. */
async function transact(mode, work) {
  connection ??= await connect();
  const transaction = connection.transaction("files", mode);
  const end = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  const worked = work(transaction.objectStore("files")).catch((error) => {
    if (!transaction.error) transaction.abort();
    throw error;
  });
  return (await Promise.all([worked, end]))[0];
}

function setTrouble(error) {
  const words = error === null ? null : String(error);
  if (words !== trouble) {
    trouble = words;
    tell("storage", { trouble });
  }
}

/** One thing at a time, so that the revisions hold still meanwhile. */
function enqueue(task) {
  queue = queue.then(task).catch((error) => setTrouble(error ?? "AbortError"));
  return queue;
}

/** Gives those of the files, or of all, that differ from the workbench's, in the order in which they were written. */
async function readChanged(paths = null) {
  const records = await transact("readonly", (files) =>
    paths ? Promise.all(paths.map((path) => result(files.get(path)))) : result(files.getAll()),
  );
  const found = new Map(records.filter(Boolean).map((record) => [record.path, record]));
  const changed = [];
  for (const path of paths ?? new Set([...found.keys(), ...revisions.keys()])) {
    const { bytes = null, revision, time = 0 } = found.get(path) ?? {};
    if (revision !== revisions.get(path) && !unwritten.has(path)) {
      revisions.set(path, revision);
      changed.push({ path, bytes, time });
    }
  }
  return changed.sort((first, second) => first.time - second.time);
}

function refresh(paths) {
  enqueue(async () => {
    const files = await readChanged(paths);
    if (files.length > 0) tell("changed", { files });
  });
}

async function writeAll() {
  const batch = new Map(unwritten);
  if (batch.size === 0) return;
  const time = Date.now();
  const revision = `${time}-${Math.random()}`;
  const clashes = [];
  await transact("readwrite", async (files) => {
    for (const [path, bytes] of batch) {
      const old = await result(files.get(path));
      if (old && old.revision !== revisions.get(path) && old.bytes !== bytes && path.startsWith(PROJECTS)) {
        const beside = `${path}.tab-${time}`;
        files.put({ ...old, path: beside });
        clashes.push({ path, beside });
      }
      if (bytes === null) files.delete(path);
      else files.put({ path, bytes, revision, time });
    }
  });
  for (const [path, bytes] of batch) {
    revisions.set(path, bytes === null ? undefined : revision);
    if (unwritten.get(path) === bytes) unwritten.delete(path);
  }
  setTrouble(null);
  otherTabs.postMessage([...batch.keys(), ...clashes.map((clash) => clash.beside)]);
  for (const clash of clashes) {
    refresh([clash.beside]);
    tell("clash", clash);
  }
}

/** Gives every file, or none if the browser refuses. */
export async function load() {
  let files = [];
  await enqueue(async () => (files = await readChanged()));
  otherTabs.onmessage = (message) => refresh(message.data);
  // A tab that the browser had frozen has missed its messages.
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden) refresh();
  });
  addEventListener("beforeunload", (event) => {
    if (unwrittenWork().length > 0) event.preventDefault();
  });
  return files;
}

/** What cannot be written now is tried again with the next change. */
export function store(files) {
  for (const { path, bytes } of files) unwritten.set(path, bytes);
  enqueue(writeAll);
}

/** The files, other than the settings, that the browser has refused. */
export function unwrittenWork() {
  const isWork = ([path, bytes]) => bytes !== null && !path.startsWith("/settings/");
  return trouble ? [...unwritten].filter(isWork).map(([path, bytes]) => ({ path, bytes })) : [];
}
