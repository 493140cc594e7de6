// Files into and out of the page: the browser's dialog, drops and downloads.

import { fromFile, toBytes } from "./base64.js";
import { tell } from "./news.js";

/** As in src/project/bundle/contents.rs. More is not even read. */
const MAX_BYTES = 16 << 20;
const MAX_FILES = 1200;

const isHidden = (path) => path.split("/").some((part) => part.startsWith("."));

/** `found` yields a { path, file } for each file. */
async function upload(found, dropped) {
  const files = [];
  let name = "";
  let size = 0;
  try {
    for await (const { path, file } of found) {
      name = path;
      size += file.size;
      if (size > MAX_BYTES || files.length === MAX_FILES) {
        tell("upload-too-large", { name: path.split("/")[0] });
        return;
      }
      files.push({ path, bytes: await fromFile(file) });
    }
    tell("upload", { files, dropped });
  } catch (error) {
    tell("upload-unreadable", { name, why: String(error) });
  }
}

async function* walk(entry) {
  const path = entry.fullPath.replace(/^\//, "");
  if (isHidden(path)) return;
  if (entry.isFile) {
    yield { path, file: await new Promise((resolve, reject) => entry.file(resolve, reject)) };
    return;
  }
  const reader = entry.createReader();
  const more = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let entries = await more(); entries.length > 0; entries = await more()) {
    for (const inside of entries) yield* walk(inside);
  }
}

async function* walkAll(items) {
  for (const { entry, file } of items) {
    if (entry) yield* walk(entry);
    else yield { path: file.name, file };
  }
}

export function acceptDrops() {
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    // The items can only be read during the event.
    const items = [...event.dataTransfer.items]
      .filter((item) => item.kind === "file")
      .map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
    if (items.length > 0) upload(walkAll(items), true);
  });
}

export function pick(folder) {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true, webkitdirectory: folder });
  input.onchange = () => {
    const chosen = [...input.files].map((file) => ({ path: file.webkitRelativePath || file.name, file }));
    upload(chosen.filter(({ path }) => !isHidden(path)), false);
  };
  input.click();
}

export function download(name, base64) {
  const href = URL.createObjectURL(new Blob([toBytes(base64)], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
