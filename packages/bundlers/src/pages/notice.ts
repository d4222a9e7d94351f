import { isAbsolute, relative } from "node:path";
import type { Location } from "@typewarden/shape";
import { isInstalled, isOwn } from "../files.js";
import { formatFrame, type Frame } from "../stacks/frames.js";
import { codeFrame } from "../terminal/code-frame.js";
import { printableLines, withoutCommands } from "../terminal/printable.js";
import type { MapFinder } from "./served-maps.js";
import { sourceFrames } from "./source-frames.js";
import { readViolation, recordIn } from "./violation.js";

/** What a development server knows of its project. */
export interface Served {
  root: string;
  /** The file that a violation names, if it is one of the project's. */
  locate(name: string): string | undefined;
  findMap: MapFinder;
}

/** A violation in a page, as a development server shows it. */
export interface Notice {
  message: string;
  site: Location | undefined;
  frames: Frame[];
  thrown: boolean;
  isRepeat: boolean;
  inWorker: boolean;
}

/** Throws for anything but a notice. */
export async function readNotice(sent: unknown, { root, locate, findMap }: Served): Promise<Notice> {
  const { violation: data, thrown, isRepeat, inWorker } = recordIn(sent);
  const violation = readViolation(data);
  const file = locate(violation.declaredAt.file);
  const frames = await sourceFrames(violation, file ?? `${root}/package.json`, findMap);
  return {
    message: `TypeViolation: ${violation.message}`,
    site: file === undefined ? undefined : { ...violation.declaredAt, file },
    frames,
    thrown: thrown === true,
    isRepeat: isRepeat === true,
    inWorker: inWorker === true,
  };
}

export function terminalText({ message, site, frames }: Notice, root: string): string {
  const frame = site ? codeFrame(site, 1).map((line) => `  ${line}`) : [];
  return withoutCommands(printableLines([message, ...frame, foldedStack(frames, root)].join("\n").trimEnd()));
}

/** Each run of frames in packages, or in a bundler's own code, becomes one line. With a `root`, paths start there. */
export function foldedStack(frames: Frame[], root?: string): string {
  // Without source maps, the project's frames are URLs like the bundler's.
  const isMapped = frames.some(({ file }) => isAbsolute(file));
  const lines: string[] = [];
  let folded = 0;
  for (const frame of frames) {
    const isForeign = isInstalled(frame.file) || isOwn(frame.file) || (isMapped && !isAbsolute(frame.file));
    folded = isForeign ? folded + 1 : 0;
    if (folded > 1) lines.pop();
    const file = root && isAbsolute(frame.file) ? relative(root, frame.file).replaceAll("\\", "/") : frame.file;
    const count = `${folded} ${folded > 1 ? "frames" : "frame"}`;
    lines.push(isForeign ? `    … ${count} in other packages` : formatFrame({ ...frame, file }));
  }
  return lines.join("\n");
}
