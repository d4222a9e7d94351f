#!/usr/bin/env node
import { CommanderError } from "commander";
import { codeOf, exitCodes, isUserError } from "./errors.js";
import { createProgram } from "./program.js";
import { tell } from "./text.js";

// A reader that has seen enough, such as `head`, changes nothing about the result.
process.stdout.on("error", (error) => {
  if (codeOf(error) !== "EPIPE") throw error;
});

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    // Commander has printed its own message, or the help that was asked for.
    const answered = error instanceof CommanderError && error.exitCode === 0;
    if (isUserError(error)) tell(error.message);
    else if (!(error instanceof CommanderError)) console.error(error);
    process.exitCode = answered ? exitCodes.ok : exitCodes.wrongCall;
  });
