// The checker's thread.
import { workerData } from "node:worker_threads";
import { TypewardenError } from "@typewarden/shape";
import { saveHeld } from "../cache/store.js";
import { readInThisThread } from "../reading.js";
import type { ReadRequest } from "../request.js";
import { readOnFrom } from "./ahead.js";
import { announce, ANSWERED, type Channel, type Message, type Reply } from "./channel.js";

const channel = workerData as Channel;

channel.port.on("message", ({ request, wantsReply }: Message) => {
  if (wantsReply) {
    saveHeld();
    channel.port.postMessage(replyTo(request));
    announce(channel, ANSWERED);
  }
  readOnFrom(request, wantsReply);
});

/** Any other error ends the thread. The host then reads for itself, and meets the error with a true stack. */
function replyTo(request: ReadRequest): Reply {
  try {
    return { reading: readInThisThread(request) };
  } catch (error) {
    if (!(error instanceof TypewardenError)) throw error;
    return { error: { code: error.code, message: error.message, file: error.file } };
  }
}
