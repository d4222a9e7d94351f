// The checker has a thread of its own. There it reads ahead while the host compiles, its large heap does not slow the
// host's collections, and a host that waits for it can say so. synckit makes such calls too, but would wait for ever
// on a thread that has run out of memory.
import { createRequire } from "node:module";
import { TypewardenError } from "@typewarden/shape";
import { ANSWERED, ASKED, type Channel, LOST, type Message, type Reply } from "./channel.js";
import { waitWithProgress } from "./progress.js";

export interface Thread {
  /** Gives nothing where there can be no such thread, or it has been lost. */
  ask<Answer>(message: Message): Answer | undefined;
  tell(message: Message): void;
}

const require = createRequire(import.meta.url);
const threads = () => require("node:worker_threads") as typeof import("node:worker_threads");

export function openThread(): Thread {
  const channel = connect();
  const post = (message: Message) => channel?.port.postMessage(message);
  return {
    tell: post,
    ask<Answer>(message: Message) {
      if (!channel || Atomics.compareExchange(channel.state, 0, ANSWERED, ASKED) === LOST) return undefined;
      post(message);
      waitWithProgress((milliseconds) => awaitNews(channel, milliseconds));
      const reply = threads().receiveMessageOnPort(channel.port)?.message as Reply | undefined;
      if (reply && "error" in reply) throw new TypewardenError(reply.error.code, reply.error.message, reply.error.file);
      return reply?.answer as Answer | undefined;
    },
  };
}

/** The wake-up for one answer may come only after the next question, so the state decides. */
function awaitNews({ state }: Channel, milliseconds: number): boolean {
  while (Atomics.load(state, 0) === ASKED)
    if (Atomics.wait(state, 0, ASKED, milliseconds) === "timed-out") return false;
  return true;
}

function connect(): Channel | undefined {
  // The thread gets none of the host's preloads, which could do anything, and Yarn's Plug'n'Play needs its own.
  if (process.versions.pnp) return undefined;
  const { NODE_OPTIONS: _, ...env } = process.env;
  const { MessageChannel, Worker } = threads();
  const { port1, port2 } = new MessageChannel();
  const state = new Int32Array(new SharedArrayBuffer(4));
  const workerData: Channel = { port: port2, state };
  try {
    const options = { workerData, transferList: [port2], env, execArgv: [] };
    new Worker(require.resolve("./checker-supervisor.cjs"), options).unref();
    return { port: port1, state };
  } catch {
    // Node's permission model may forbid threads.
    return undefined;
  }
}
