// The port to a real controller, through Web Serial. The dialogue, XON and XOFF included, is the workbench's.

import { fromBytes, toBytes } from "./base64.js";
import { tell } from "./news.js";

export const isAvailable = "serial" in navigator;

/** Errors on the line, after which the port gives a new stream. The dialogue notices what they cost. */
const LINE_ERRORS = ["BreakError", "BufferOverrunError", "FramingError", "ParityError"];

let current = null;

class Connection {
  #isClosed = false;
  #reader = null;
  #writer = null;

  async run(baudRate, previous) {
    let port;
    try {
      port = await navigator.serial.requestPort();
      await previous?.finished;
      await port.open({ baudRate, bufferSize: 16384 });
    } catch (error) {
      const isDeclined = !port && error.name === "NotFoundError";
      return isDeclined ? this.#tell("port-declined") : this.#fail(error);
    }
    this.#writer = port.writable.getWriter();
    this.#tell("port-opened");
    await this.#read(port).catch((error) => this.#fail(error));
    await this.#writer.abort().catch(() => {});
    this.#writer.releaseLock();
    await port.close().catch(() => {});
  }

  async #read(port) {
    while (!this.#isClosed) {
      this.#reader = port.readable.getReader();
      try {
        for (let piece; !(piece = await this.#reader.read()).done; ) {
          this.#tell("port-received", { bytes: fromBytes(piece.value) });
        }
        throw new Error("end of file");
      } catch (error) {
        if (!LINE_ERRORS.includes(error.name)) throw error;
      } finally {
        this.#reader.releaseLock();
      }
    }
  }

  write(bytes) {
    this.#writer.write(bytes).catch((error) => this.#fail(error));
  }

  close() {
    this.#isClosed = true;
    this.#reader?.cancel().catch(() => {});
  }

  #tell(kind, fields) {
    if (!this.#isClosed) tell(kind, fields);
  }

  #fail(error) {
    this.#tell("port-failed", { why: error.message });
  }
}

export function open(baud) {
  const previous = current;
  current = new Connection();
  current.finished = current.run(baud, previous);
}

export function write(base64) {
  current.write(toBytes(base64));
}

export function close() {
  current.close();
}
