import { register } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { Source } from "./compile.js";
import { hookRequire } from "./require-hooks.js";
import { reportToWatcher } from "./watch.js";

/** How the program's thread and the hooks' thread talk. */
export interface Channel {
  requests: MessagePort;
  /** Set to 1 when the reply to a request has been posted. */
  answered: Int32Array;
  watched: MessagePort;
}

/** For the guarded source of a file, or for the JavaScript of that. */
export type Request = { file: string } | { source: Source; isEntry: boolean };

/** Cloning an error drops its `name` and `code`, so they travel beside it. */
export type Reply = { answer: unknown } | { error: Error; fields: object };

/** Older Node runs import hooks on a thread of their own. `require` asks that thread too, so there is one checker. */
export function registerOffThread(): void {
  const requests = new MessageChannel();
  const watched = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const data: Channel = { requests: requests.port2, answered, watched: watched.port2 };
  register(pathToFileURL(join(__dirname, "register-hooks.mjs")), { data, transferList: [data.requests, data.watched] });
  watched.port1.on("message", reportToWatcher).unref();

  function ask<Answer>(request: Request): Answer {
    Atomics.store(answered, 0, 0);
    requests.port1.postMessage(request);
    while (Atomics.load(answered, 0) === 0) Atomics.wait(answered, 0, 0);
    const reply = receiveMessageOnPort(requests.port1)?.message as Reply;
    if ("error" in reply) throw Object.assign(reply.error, reply.fields);
    return reply.answer as Answer;
  }
  hookRequire({ source: (file) => ask({ file }), forRequire: (source, isEntry) => ask({ source, isEntry }) });
}
