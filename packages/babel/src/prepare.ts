import { readSoon } from "@typewarden/reader";
import { TypewardenError } from "@typewarden/shape";
import type { Host, Options } from "./api.js";
import { resolveSettings } from "./config/settings.js";
import { requestFor } from "./read-types.js";

/** Starts the checker on a file that the host is sure to ask for, so that it loads the project while the host starts. */
export function prepare(text: string, file: string, options: Options, host: Host): void {
  try {
    const settings = resolveSettings(options, file, host);
    if (!settings.production && settings.included) readSoon(requestFor(file, text, settings, true, []));
  } catch (error) {
    // It is told when the host asks.
    if (!(error instanceof TypewardenError)) throw error;
  }
}
