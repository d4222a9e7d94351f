import type { MessagePort } from "node:worker_threads";
import type { EmitRequest, ReadRequest } from "../request.js";

/** How the host's thread and the checker's talk. */
export interface Channel {
  port: MessagePort;
  /** Holds one of the states below. */
  state: Int32Array;
}

export const ASKED = 0;
export const ANSWERED = 1;
/** The checker's thread has ended. */
export const LOST = 2;

/** Only `prepare` gets no reply. */
export type Message =
  | { task: "read"; request: ReadRequest; known: string[] }
  | { task: "prepare" | "summarise"; request: ReadRequest }
  | { task: "emit"; request: EmitRequest };

/** An error travels as its fields, as cloning would drop its class. */
export type Reply = { answer: object } | { error: { code: string; message: string; file: string | undefined } };

export function announce({ state }: Channel, news: typeof ANSWERED | typeof LOST): void {
  Atomics.store(state, 0, news);
  Atomics.notify(state, 0);
}
