import { setupError } from "../production/setup-error.js";

export function builtByAnotherRelease(): never {
  throw setupError(
    "This code was compiled by another release of Typewarden than the one that runs it. " +
      "Rebuild it with the installed release, and clear the build tool's cache if it has one.",
  );
}
