import { isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import type { Frame } from "./protocol.js";

/** `at name (place:1:2)` or `at place:1:2`. The place may have brackets and spaces of its own. */
const namedFrame = /^\s+at (.*?) \((.+):(\d+):(\d+)\)$/;
const bareFrame = /^\s+at (async )?(.+):(\d+):(\d+)$/;

/** The frames of a stack that lie in files. The text is used because that is what source maps are applied to. */
export function framesOf({ stack, message }: { stack?: unknown; message: string }): Frame[] {
  if (typeof stack !== "string") return [];
  return stack
    .replace(message, "")
    .split("\n")
    .flatMap((text) => {
      const [, name = "", place, line, column] = namedFrame.exec(text) ?? bareFrame.exec(text) ?? [];
      const file = place && fileAt(place);
      return file ? [{ name, file, line: Number(line), column: Number(column) }] : [];
    });
}

function fileAt(place: string): string | undefined {
  if (!place.startsWith("file:")) return isAbsolute(place) ? place : undefined;
  try {
    return fileURLToPath(place);
  } catch {
    return undefined;
  }
}
