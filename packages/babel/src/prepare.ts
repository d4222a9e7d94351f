import { read } from "@typewarden/reader";
import { TypewardenError } from "@typewarden/shape";
import type { Host, Options } from "./api.js";
import { resolveSettings } from "./config/settings.js";
import { requestFor } from "./read-types.js";

/** Reads a file that the host is sure to ask for, so that the project loads while a browser starts. */
export function prepare(text: string, file: string, options: Options, host: Host): void {
  try {
    const settings = resolveSettings(options, file, host);
    if (!settings.production && settings.included) read(requestFor(file, text, settings, true, []));
  } catch (error) {
    // It is told when the host asks.
    if (!(error instanceof TypewardenError)) throw error;
  }
}
