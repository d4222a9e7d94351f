// A page sends its violations over Vite's own channel. The server prints them, and answers with Vite's own overlay.
import { pathToFileURL } from "node:url";
import type { ViteDevServer } from "vite";
import { inTurn } from "../pages/listen.js";
import { foldedStack, readNotice, terminalText, type Notice } from "../pages/notice.js";
import { tracerOf, type Tracer } from "../stacks/source-map.js";
import { codeFrame } from "../terminal/code-frame.js";

const EVENT = "typewarden:violation";

/** What a page gets for `typewarden/runtime`, so that it listens before any guard runs, whoever wrote the HTML. */
export const PAGE_RUNTIME = "\0typewarden:runtime";

/** Loaded on demand, so that a worker with nothing to tell does not connect to the server. */
export const SENDER = "\0typewarden:send";

export const pageModules: Record<string, string> = {
  [PAGE_RUNTIME]: `
import { reportToDevServer } from "typewarden/runtime";
export * from "typewarden/runtime";

let sender;
reportToDevServer((notice) => (sender ??= import("${SENDER.slice(1)}")).then(({ send }) => send(notice), () => {}));`,
  [SENDER]: `export const send = (notice) => import.meta.hot?.send("${EVENT}", notice);`,
};

export function showViolations(server: ViteDevServer, locate: (name: string) => string | undefined): void {
  const { root, logger } = server.config;
  const findMap = (url: string) => tracerFor(server, url).catch(() => undefined);

  const read = inTurn((sent: unknown) => readNotice(sent, { root, locate, findMap }));

  server.ws.on(EVENT, async (sent: unknown, client) => {
    const notice = await read(sent).catch(() => undefined);
    if (!notice) return;
    if (!notice.isRepeat) logger[notice.thrown ? "error" : "warn"](terminalText(notice, root), { timestamp: true });
    // A worker has no document, and there is no telling which page is its own.
    if (notice.thrown) (notice.inWorker ? server.ws : client).send({ type: "error", err: overlayOf(notice) });
  });
}

function overlayOf({ message, frames, site }: Notice) {
  // The overlay trims the frame, which would shift any first line but the marked one.
  const source = site && { id: site.file, loc: site, frame: codeFrame(site, 0, 3).join("\n") };
  return { plugin: "typewarden", message, stack: foldedStack(frames), ...source };
}

async function tracerFor({ config, moduleGraph }: ViteDevServer, url: string): Promise<Tracer | undefined> {
  const { pathname, search } = new URL(url);
  const module = await moduleGraph.getModuleByUrl(decodeURI(`/${pathname.slice(config.base.length)}`) + search);
  if (!module?.file) return undefined;
  const file = pathToFileURL(module.file);
  const map = module.transformResult?.map;
  // Without a map, no plugin has moved a line.
  return map?.mappings ? tracerOf(map, file) : ({ line, column }) => ({ url: file, line, column, text: undefined });
}
