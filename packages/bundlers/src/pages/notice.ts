import { isAbsolute, relative } from "node:path";
import { causeOf, groupBy, titleOf, type Location } from "@typewarden/shape";
import { isInstalled, isOwn } from "../files.js";
import { formatFrame, type Frame } from "../stacks/frames.js";
import { codeFrame } from "../terminal/code-frame.js";
import { printableLines, withoutCommands } from "../terminal/printable.js";
import type { MapFinder } from "./served-maps.js";
import { sourceFrames } from "./source-frames.js";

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
  /** The declared members that the value breaks, each once. */
  causes: { title: string; at: Location }[];
  frames: Frame[];
  thrown: boolean;
  isRepeat: boolean;
  inWorker: boolean;
}

/** Throws for anything but a notice. */
export async function readNotice(sent: unknown, { root, locate, findMap }: Served): Promise<Notice> {
  const schemas = await import("./schemas.js");
  const { violation, ...flags } = schemas.notice.mask(sent);
  const file = locate(violation.declaredAt.file);
  const stack = violation.stack.replace(violation.message, "");
  const frames = await sourceFrames({ ...violation, stack }, file ?? `${root}/package.json`, findMap);
  return {
    message: `TypeViolation: ${violation.message}`,
    site: file === undefined ? undefined : { ...violation.declaredAt, file },
    causes: groupBy(violation.faults, (fault) => [causeOf(violation, fault)]).flatMap(([fault]) => {
      const [title, declaration] = [titleOf(fault), fault.memberAt && locate(fault.memberAt.file)];
      return title && fault.memberAt && declaration ? { title, at: { ...fault.memberAt, file: declaration } } : [];
    }),
    frames,
    ...flags,
  };
}

export function terminalText(notice: Notice, root: string): string {
  const { message, site, frames } = notice;
  const code = [...(site ? codeFrame(site, 1) : []), ...causeLines(notice, root)].map((line) => `  ${line}`);
  return withoutCommands(printableLines([message, ...code, foldedStack(frames, root)].join("\n").trimEnd()));
}

/** A block for each cause, with the code of its declaration. */
export function causeLines({ causes }: Notice, root: string): string[] {
  return causes.flatMap(({ title, at }) => [
    `${relative(root, at.file).replaceAll("\\", "/")}:${at.line}:${at.column}  ${title}`,
    ...codeFrame(at, 0),
  ]);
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
