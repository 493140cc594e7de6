// The keyboard and the clipboard. A hidden text field has the focus, so that the browser composes the text.

import { tell } from "./news.js";

const field = document.getElementById("keys");
const onMac = /Mac|iPhone|iPad/.test(navigator.platform);
/** With Ctrl or Cmd, these stay the browser's: its zoom, its address bar and its tools. */
const BROWSERS_KEYS = new Set(["+", "-", "=", "0", "l", "i", "j"]);

/** The key that each physical key was pressed as. It must be released as the same, whatever Shift has done since. */
const held = new Map();
let lastModifiers = "";
let lastCopied = "";

const send = (input) => tell("input", { input });

export function isMac() {
  return onMac;
}

function modifiersOf(event) {
  // Windows reports AltGr as Ctrl+Alt.
  const isAltGr = !onMac && event.getModifierState?.("AltGraph");
  const ctrl = Boolean(event.ctrlKey) && !isAltGr;
  const alt = Boolean(event.altKey) && !isAltGr;
  const cmd = onMac && Boolean(event.metaKey);
  return { alt, ctrl, shift: Boolean(event.shiftKey), mac_cmd: cmd, command: onMac ? cmd : ctrl && !alt };
}

function noteModifiers(event) {
  const modifiers = modifiersOf(event);
  if (JSON.stringify(modifiers) !== lastModifiers) {
    lastModifiers = JSON.stringify(modifiers);
    send({ modifiers });
  }
  return modifiers;
}

function press(key, code, modifiers) {
  held.set(code, key);
  send({ key: { key, code, pressed: true, modifiers } });
}

function release(code, modifiers) {
  if (held.has(code)) send({ key: { key: held.get(code), code, pressed: false, modifiers } });
  held.delete(code);
}

function tap(key, modifiers) {
  press(key, key, modifiers);
  release(key, modifiers);
}

function keyDown(event) {
  const modifiers = noteModifiers(event);
  if (event.isComposing || ["Dead", "Process", "Unidentified"].includes(event.key)) return;
  const isCharacter = [...event.key].length === 1;
  // On a layout without Latin letters, shortcuts go by the key's place.
  const letter = /^[ -~]$/.test(event.key) ? event.key.toLowerCase() : event.code.replace("Key", "").toLowerCase();
  const isPaste = (modifiers.command && letter === "v") || (modifiers.shift && event.key === "Insert");
  if (isPaste || (modifiers.command && BROWSERS_KEYS.has(letter))) return;

  press(event.key, event.code, modifiers);
  // macOS sends no release while Cmd is down.
  if (modifiers.mac_cmd) release(event.code, modifiers);
  if (modifiers.command && letter === "c") send("copy");
  if (modifiers.command && letter === "x") send("cut");
  if (modifiers.command || !isCharacter) event.preventDefault();
}

function takeText() {
  const text = field.value.replace(/\p{Cc}/gu, "");
  field.value = "";
  if (text) send({ text });
}

/** A keyboard on a screen sends these in place of keys. */
function beforeInput(event) {
  const key = { insertLineBreak: "Enter", deleteContentBackward: "Backspace" }[event.inputType];
  if (key && !event.isComposing) {
    event.preventDefault();
    tap(key, modifiersOf(event));
  }
}

function blur() {
  const modifiers = noteModifiers({});
  for (const code of [...held.keys()]) release(code, modifiers);
  send({ focus: false });
}

export function listen(canvas) {
  const focus = () => field.focus({ preventScroll: true });
  field.addEventListener("keydown", keyDown);
  field.addEventListener("keyup", (event) => release(event.code, noteModifiers(event)));
  field.addEventListener("beforeinput", beforeInput);
  field.addEventListener("compositionend", takeText);
  field.addEventListener("input", (event) => {
    if (!event.isComposing) takeText();
  });
  field.addEventListener("paste", (event) => {
    event.preventDefault();
    send({ paste: event.clipboardData.getData("text/plain") });
  });
  addEventListener("blur", blur);
  addEventListener("focus", () => send({ focus: true }));
  for (const kind of ["focus", "pointerdown", "touchend"]) canvas.addEventListener(kind, focus);
  for (const kind of ["mousedown", "contextmenu", "wheel"]) {
    canvas.addEventListener(kind, (event) => event.preventDefault(), { passive: false });
  }
  focus();
}

/** Shows or hides a touch screen's keyboard. */
export function setTyping(on) {
  field.inputMode = on ? "text" : "none";
}

export async function copy(text) {
  lastCopied = text;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page without HTTPS has only the old way.
    field.value = text;
    field.select();
    document.execCommand("copy");
    field.value = "";
  }
}

/** For the Edit menu. Where the browser does not let a page read the clipboard, only our own text can be pasted. */
export async function paste() {
  const text = await navigator.clipboard?.readText().catch(() => null);
  send({ paste: text ?? lastCopied });
}
