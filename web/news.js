// What the page has to tell the workbench, which takes it at the start of its next frame.
// The kinds of news are in src/app/page/protocol.rs.

const waiting = [];
let wake = () => {};

export function tell(kind, fields = {}) {
  waiting.push(JSON.stringify({ kind, ...fields }));
  wake();
}

export function takeNews() {
  return waiting.shift();
}

export function onNews(callback) {
  wake = callback;
}
