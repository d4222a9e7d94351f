// A page sends its violations over Vite's own channel. The server prints them, and answers with Vite's own overlay.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { ViteDevServer } from "vite";
import { resolveSettings } from "@typewarden/babel";
import { inTurn } from "../pages/listen.js";
import { causeLines, foldedStack, readNotice, terminalText, type Notice } from "../pages/notice.js";
import { tracerOf, type Tracer } from "../stacks/source-map.js";
import { codeFrame } from "../terminal/code-frame.js";

const EVENT = "typewarden:violation";
const RELAY_EVENT = "typewarden:relay";

/** What a page gets for `typewarden/runtime`, so that it listens before any guard runs, whoever wrote the HTML. */
export const PAGE_RUNTIME = "\0typewarden:runtime";

/** Loaded on demand, so that a worker with nothing to tell does not connect to the server. */
export const SENDER = "\0typewarden:send";

export const pageModules: Record<string, string> = {
  [PAGE_RUNTIME]: `
import { reportToDevServer } from "typewarden/runtime";
export * from "typewarden/runtime";

let sender;
const send = (event, data) => (sender ??= import("${SENDER.slice(1)}")).then(({ hot }) => hot?.send(event, data), () => {});
reportToDevServer((notice) => send("${EVENT}", notice), (url, body) => send("${RELAY_EVENT}", { url, body }));`,
  [SENDER]: "export const hot = import.meta.hot;",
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
    if (notice.thrown) (notice.inWorker ? server.ws : client).send({ type: "error", err: overlayOf(notice, root) });
  });
}

/** Passes on to `typewarden check` what a page could not send there itself, as under a Content-Security-Policy. */
export function relayToCheck(server: ViteDevServer): void {
  const url = resolveSettings({}, join(server.config.root, "package.json")).collectorUrl;
  if (!url) return;
  const pass = inTurn(async (sent: { url?: unknown; body?: unknown }) => {
    const origin = new URL(server.resolvedUrls?.local[0] ?? url).origin;
    if (sent.url === url) await fetch(url, { method: "POST", body: String(sent.body), headers: { origin } });
  });
  server.ws.on(RELAY_EVENT, (sent) => pass(sent).catch(() => {}));
}

function overlayOf(notice: Notice, root: string) {
  const { message, frames, site } = notice;
  // The overlay trims the frame, which would shift any first line but the marked one.
  const source = site && {
    id: site.file,
    loc: site,
    frame: [...codeFrame(site, 0, 3), ...causeLines(notice, root)].join("\n"),
  };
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
