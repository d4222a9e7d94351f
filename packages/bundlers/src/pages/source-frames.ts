import { join } from "node:path";
import { unescape } from "node:querystring";
import { foldersAbove, isFile, isInstalled, readText } from "../files.js";
import { framesOf, type Frame } from "../stacks/frames.js";
import type { SourcePlace } from "../stacks/source-map.js";
import type { MapFinder } from "./served-maps.js";

const FRAMES_KEPT = 30;

/** A page's stack with files for URLs, as far as source maps lead. `siteFile` is where the violation's site is on disk. */
export async function sourceFrames(
  { stack, scripts }: { stack: string; scripts: string[] },
  siteFile: string,
  findMap: MapFinder,
): Promise<Frame[]> {
  const built = framesOf(stack).slice(0, FRAMES_KEPT);
  return Promise.all(
    built.map(async (frame) => {
      const original = isInstalled(frame.file) ? undefined : (await findMap(frame.file, scripts))?.(frame);
      const file = original && fileOf(original, foldersAbove(siteFile));
      return file ? { ...frame, file, line: original.line, column: original.column } : frame;
    }),
  );
}

/**
 * Each bundler puts a start of its own before a source's path: `/@fs`, `webpack://app/`, `[project]/`. The file is the
 * longest ending of the path that exists in one of `folders`, and has the line that the map says it has.
 */
function fileOf({ url, line, text }: SourcePlace, folders: string[]): string | undefined {
  const names = unescape(url.pathname).split("/");
  return names
    .flatMap((_, skipped) => folders.map((folder) => join(folder, ...names.slice(skipped))))
    .find(
      (file) => isFile(file) && (text === undefined || readText(file).split("\n")[line - 1]?.trim() === text.trim()),
    );
}
