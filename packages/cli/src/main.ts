#!/usr/bin/env node
import { Command, CommanderError, Option } from "commander";
import { codeOf, exitCodes, isUserError } from "./errors.js";
import { ownVersion } from "./installation.js";
import { endWith, type Ending } from "./process/ending.js";
import { tell } from "./text.js";

const program = new Command("typewarden")
  .description("Run-time guards from your TypeScript and JSDoc types.")
  .version(ownVersion(), "-v, --version")
  .enablePositionalOptions()
  .showHelpAfterError("(add --help for usage and examples)")
  .exitOverride()
  .addHelpText(
    "after",
    `
Examples:
  typewarden init                set this project up
  typewarden run app.ts          run a file with guards
  typewarden check -- npm test   report every violation that the tests meet
  typewarden fix -- npm test     show the edits that make types true of the data
  typewarden explain src         list what is checked, and what is not`,
  );

program
  .command("init")
  .description("add Typewarden to this project's bundler and test runner")
  .option("-y, --yes", "make the changes without asking")
  .option("--undo", "take out what init put in")
  .addHelpText(
    "after",
    `
Examples:
  typewarden init
  typewarden init --yes
  typewarden init --undo`,
  )
  .action(lazily(() => import("./init/init.js")));

program
  .command("run")
  .description("run a TypeScript or JavaScript file with guards")
  .argument("<file>", "the program")
  .argument("[args...]", "its arguments, passed on as they are")
  .passThroughOptions()
  .addHelpText(
    "after",
    `
Examples:
  typewarden run app.ts
  typewarden run server.ts --port 8080
  TYPEWARDEN=warn typewarden run app.ts          print violations and go on
  NODE_OPTIONS=--inspect typewarden run app.ts   give Node an option`,
  )
  .action(lazily(() => import("./run.js")));

program
  .command("check")
  .description("run a command with checks on, and report every violation")
  .usage("[options] -- <command> [args...]")
  .argument("<command>", "any command that runs guarded code, in Node or in a browser")
  .argument("[args...]", "its arguments, passed on as they are")
  .option(
    "-f, --format <name[=file]>",
    "terminal, json, sarif or github; may be repeated",
    (format: string, earlier: string[] = []) => [...earlier, format],
  )
  .option("-o, --output <file>", "write the report to a file")
  .option("--baseline <file>", "the known violations (default: the project's, else typewarden-baseline.json)")
  .option("--no-baseline", "report the known violations too")
  .option("--update-baseline", "accept this run's violations as known")
  .option("--coverage", "list the entries that never ran")
  .option("--min-coverage <percent>", "fail if fewer of the entries ran")
  .addOption(modeOption("how much guards check (default: every call, and large values in full)"))
  .option("--redact", "give the kind of each value and never its content")
  .passThroughOptions()
  .addHelpText(
    "after",
    `
Exit code: 1 for new violations or too little coverage; 2 for a wrong call, if no guard ran or if a violation could not be
recorded; otherwise the command's own.

Examples:
  typewarden check -- npm test
  typewarden check --update-baseline -- npm test
  typewarden check --format json -- npx vitest run > violations.json
  typewarden check --redact --format github --format sarif=typewarden.sarif -- npm test`,
  )
  .action(lazily(() => import("./check.js")));

program
  .command("fix")
  .description("run a command, and widen the types that its outside data did not fit")
  .usage("[options] -- <command> [args...]")
  .argument("<command>", "any command that runs guarded code, in Node or in a browser")
  .argument("[args...]", "its arguments, passed on as they are")
  .option("--write", "make the edits, and not only show them")
  .passThroughOptions()
  .addHelpText(
    "after",
    `
Examples:
  typewarden fix -- npm test
  typewarden fix --write -- npm test && npx tsc --noEmit`,
  )
  .action(lazily(() => import("./fix/fix.js")));

program
  .command("explain")
  .description("list each site as fully checked, partly checked or unchecked, with the reason")
  .argument("[files...]", "files, folders or globs (default: the project's source files)")
  .option("--json", "print the list as JSON")
  .addOption(new Option("--emit", "print the guarded code instead").conflicts("json"))
  .option("--strict", "exit with 1 if a type cannot be resolved")
  .addOption(modeOption("as the plugin's option"))
  .option("--inferred", "as the plugin's option")
  .option("--tsconfig <file>", "as the plugin's option")
  .addHelpText(
    "after",
    `
Examples:
  typewarden explain
  typewarden explain src/api "src/**/*.service.ts"
  typewarden explain --emit src/users.ts
  typewarden explain --strict --json > sites.json`,
  )
  .action(lazily(() => import("./explain/explain.js")));

program
  .command("tsc")
  .description("run the project's tsc, with guards in the JavaScript that it emits")
  .argument("[args...]", "tsc's arguments, passed on as they are; --production compiles only validators")
  .helpOption(false)
  .allowUnknownOption()
  .passThroughOptions()
  .action(lazily(() => import("./tsc/tsc.js")));

// A reader that has seen enough, such as `head`, changes nothing about the result.
process.stdout.on("error", (error) => {
  if (codeOf(error) !== "EPIPE") throw error;
});

program.parseAsync().catch((error: unknown) => {
  // Commander has printed its own message, or the help that was asked for.
  const answered = error instanceof CommanderError && error.exitCode === 0;
  if (isUserError(error)) tell(error.message);
  else if (!(error instanceof CommanderError)) console.error(error);
  process.exitCode = answered ? exitCodes.ok : exitCodes.wrongCall;
});

/** Each command is loaded when it is called, so that `run` starts without the others. */
function lazily<Args extends unknown[]>(load: () => Promise<{ default(...args: Args): Ending | Promise<Ending> }>) {
  return async (...args: Args) => endWith(await (await load()).default(...args));
}

function modeOption(description: string): Option {
  return new Option("--mode <mode>", description).choices(["adaptive", "bounded", "exhaustive"]);
}
