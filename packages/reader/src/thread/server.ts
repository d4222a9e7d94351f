// The checker's thread.
import { workerData } from "node:worker_threads";
import { TypewardenError } from "@typewarden/shape";
import { saveHeld } from "../cache/store.js";
import { emitInThisThread } from "../emit/file.js";
import { readHere, summariseHere } from "../reading.js";
import { readOnFrom } from "./ahead.js";
import { announce, ANSWERED, type Channel, type Message, type Reply } from "./channel.js";

const channel = workerData as Channel;

channel.port.on("message", (message: Message) => {
  if (message.task !== "prepare") {
    saveHeld();
    channel.port.postMessage(replyTo(message));
    announce(channel, ANSWERED);
  }
  if (message.task === "read" || message.task === "prepare") readOnFrom(message.request, message.task === "read");
});

/** Any other error ends the thread. The host then reads for itself, and meets the error with a true stack. */
function replyTo(message: Message): Reply {
  try {
    if (message.task === "read") return { answer: readHere(message.request, message.known) };
    return { answer: message.task === "emit" ? emitInThisThread(message.request) : summariseHere(message.request) };
  } catch (error) {
    if (!(error instanceof TypewardenError)) throw error;
    return { error: { code: error.code, message: error.message, file: error.file } };
  }
}
