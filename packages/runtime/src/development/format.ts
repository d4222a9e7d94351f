/** Compiled code belongs to the release that built it. On another runtime it works, or stops with a message to rebuild. */
import { setupError } from "../production/setup-error.js";

/**
 * Every module that imports the runtime first calls this, under the name of its format. A runtime that has left a format
 * behind exports that name as `builtByAnotherRelease`. One that is older has no such export, and the name is the message.
 */
export function format2_orRebuild(): void {}

export function builtByAnotherRelease(): never {
  throw setupError(
    "This code was compiled by another release of Typewarden than the one that runs it. " +
      "Rebuild it with the installed release, and clear the build tool's cache if it has one.",
  );
}
