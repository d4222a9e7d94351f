import { codeFrameColumns } from "@babel/code-frame";
import { readFileSync } from "node:fs";
import type { ViteDevServer } from "vite";
import { isFile } from "../files.js";

// An uncaught violation in the page is sent to the server, which adds the source and answers with Vite's own overlay.

const EVENT = "typewarden:violation";

/** What a page gets for `typewarden/runtime`, so that it listens before any guard runs, whoever wrote the HTML. */
export const PAGE_RUNTIME = "\0typewarden:runtime";

/** Loaded on demand, so that a worker does not connect to the server. */
export const SENDER = "\0typewarden:send";

export const pageModules: Record<string, string> = {
  [PAGE_RUNTIME]: `
export * from "typewarden/runtime";

async function show(error) {
  if (error?.name !== "TypeViolation") return;
  const { send } = await import("${SENDER.slice(1)}");
  send({ message: error.message, stack: error.stack, declaredAt: error.declaredAt });
}

if (typeof document !== "undefined") {
  addEventListener("error", (event) => show(event.error));
  addEventListener("unhandledrejection", (event) => show(event.reason));
}`,
  [SENDER]: `export const send = (violation) => import.meta.hot?.send("${EVENT}", violation);`,
};

/** It comes from the page, so nothing in it is taken on trust. */
interface Sent {
  message?: unknown;
  stack?: unknown;
  declaredAt?: { file?: unknown; line?: unknown; column?: unknown };
}

export function showViolations(server: ViteDevServer, locate: (name: string) => string | undefined): void {
  server.ws.on(EVENT, (sent: Sent | undefined, client) => {
    const message = String(sent?.message);
    const stack = String(sent?.stack ?? "")
      .split(message)
      .at(-1)!
      .replace(/^\n/, "");
    const { file: name, line, column } = sent?.declaredAt ?? {};
    const file = locate(String(name));
    const start = { line: Number(line) || 1, column: Number(column) || 1 };
    const source = file &&
      isFile(file) && {
        id: file,
        loc: { file, ...start },
        frame: codeFrameColumns(readFileSync(file, "utf8"), { start }),
      };
    client.send({
      type: "error",
      err: { plugin: "typewarden", message: `TypeViolation: ${message}`, stack, ...source },
    });
  });
}
