// webpack-dev-server gives a plugin no channel from the page, so its pages report to a listener of our own.
import { join, resolve } from "node:path";
import type { Compiler } from "webpack";
import { resolveSettings, type Options } from "@typewarden/babel";
import { isFile, isWithin } from "../files.js";
import { listenToPages, type Listener } from "../pages/listen.js";
import { causeLines, foldedStack, readNotice, terminalText } from "../pages/notice.js";
import { servedMaps } from "../pages/served-maps.js";
import { runtimeFileOf } from "./runtime-files.js";
import { hostOfMode } from "./webpack-rule.js";

/** The development servers set these as they load. */
function isServing(): boolean {
  return Boolean(process.env.WEBPACK_SERVE ?? process.env.RSPACK_SERVE);
}

export function showViolations(compiler: Compiler, options: Options): void {
  const { context, options: config } = compiler;
  let listener: Listener | undefined;
  // webpack's default has no source maps, and guards move lines.
  if (process.env.WEBPACK_SERVE && config.mode === "development") config.devtool ??= "eval-source-map";

  compiler.hooks.watchRun.tapPromise("typewarden", async () => {
    if (listener || !isServing() || !config.externalsPresets.web) return;
    const host = hostOfMode(config.mode ?? "production", context);
    const { production, root } = resolveSettings(options, join(context, "package.json"), host);
    if (!production) listener = await listenToPages((sent, origin) => show(compiler, root, sent, origin));
  });
  compiler.hooks.watchClose.tap("typewarden", () => {
    void listener?.close();
    listener = undefined;
  });
  new compiler.webpack.NormalModuleReplacementPlugin(/^typewarden\/runtime$/, (data) => {
    if (listener) data.request = pageRuntime(listener.url);
  }).apply(compiler);
}

/** What a page or a worker gets for `typewarden/runtime`, so that it listens before any guard runs. */
function pageRuntime(url: string): string {
  const runtime = JSON.stringify(runtimeFileOf("typewarden/runtime"));
  const code = `import { reportToErrorOverlay } from ${runtime};
export * from ${runtime};
reportToErrorOverlay(${JSON.stringify(url)});`;
  return `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`;
}

/** Answers with the frames for the overlay. */
async function show(compiler: Compiler, root: string, sent: unknown, origin: string): Promise<string> {
  const locate = (name: string) => [resolve(root, name)].find((file) => isWithin(root, file) && isFile(file));
  const notice = await readNotice(sent, { root, locate, findMap: servedMaps(origin) });
  const logger = compiler.getInfrastructureLogger("typewarden");
  if (!notice.isRepeat) logger[notice.thrown ? "error" : "warn"](terminalText(notice, root));
  return [...causeLines(notice, root), foldedStack(notice.frames, root)].join("\n");
}
