import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";

const LARGEST_REPORT = 1_000_000;

export interface Listener {
  /** Its path is a secret, which only the code built for this listener has. */
  url: string;
  /** Waits for the reports that have arrived. */
  close(): Promise<void>;
}

/** Answers a report, which may be any JSON, from a page of the given origin. It throws to refuse one. */
type Receiver = (report: unknown, origin: string) => Promise<string>;

/** Starts each call of `act` when the one before it has ended. */
export function inTurn<Args extends unknown[], Result>(act: (...args: Args) => Promise<Result>) {
  let latest: Promise<unknown> = Promise.resolve();
  const run = (...args: Args) => {
    const result = latest.then(() => act(...args));
    latest = result.catch(() => {});
    return result;
  };
  return Object.assign(run, { idle: () => latest });
}

/** Takes reports from pages on this machine, one at a time and in order. It keeps no process alive. */
export async function listenToPages(receive: Receiver): Promise<Listener> {
  const path = `/typewarden/${randomUUID()}`;
  const take = inTurn(receive);

  async function answer(request: IncomingMessage): Promise<string> {
    return take(JSON.parse(await readUpTo(LARGEST_REPORT, request)), request.headers.origin ?? "");
  }

  const server = createServer((request, response) => {
    if (request.method !== "POST" || request.url?.split("?")[0] !== path) return void response.writeHead(404).end();
    const headers = { "Access-Control-Allow-Origin": "*", "Content-Type": "text/plain; charset=utf-8" };
    answer(request).then(
      (text) => response.writeHead(200, headers).end(text),
      // The rest of a report that is too large is never read.
      () => response.writeHead(400, { ...headers, Connection: "close" }).end(),
    );
  });
  server.on("connection", (socket) => socket.unref());
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    url: `http://127.0.0.1:${(server.unref().address() as AddressInfo).port}${path}`,
    async close() {
      await take.idle();
      server.close().closeAllConnections();
    },
  };
}

export async function readUpTo(limit: number, stream: AsyncIterable<Uint8Array>): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    if ((size += chunk.length) > limit) throw new RangeError(`more than ${limit} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
