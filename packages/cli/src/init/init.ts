import { createInterface } from "node:readline";
import { carryOut, type Change, changeLines } from "../changes.js";
import { exitCodes, wrongCall } from "../errors.js";
import { ensureWritable, localPath } from "../files.js";
import type { Ending } from "../process/ending.js";
import { counted, paintFor, printable } from "../text.js";
import { nextCommands } from "./next-commands.js";
import { packagesAt } from "./package.js";
import { planOf } from "./plan.js";
import { otherPackages, proofsOf, unguardedScripts } from "./proof.js";
import { toolsOf } from "./step.js";
import { optionsStep, toolSteps } from "./steps.js";
import { addToRecord, forgetRecord } from "./undo/record.js";
import { planUndo } from "./undo/undo.js";

interface InitFlags {
  yes?: boolean;
  undo?: boolean;
}

const paint = paintFor(process.stdout);

const noTool = `Found no bundler or test runner that Typewarden plugs into. It serves Vite, Vitest, Next.js, webpack, Rspack,
Rollup, Rolldown, esbuild, Metro, Jest, Mocha, Nest, tsc, Bun, Node and Babel.`;

export default async function init({ yes = false, undo }: InitFlags): Promise<Ending> {
  await (undo ? takeOut(yes) : setUp(yes));
  return { code: exitCodes.ok };
}

async function setUp(yes: boolean): Promise<void> {
  const before = packagesAt(process.cwd());
  const steps = before.flatMap(toolSteps);
  const { changes, refused, notes } = planOf([...steps, optionsStep(before[0])]);
  const tools = new Set(steps.flatMap(toolsOf));
  say([tools.size > 0 ? `Found ${new Intl.ListFormat("en-GB").format(tools)}.` : noTool]);
  if (!(await propose(changes, notes, yes))) return;
  addToRecord(before[0].folder, changes);
  for (const { step, reason } of refused) {
    if (step.lines.length === 0) warn(`${step.tool} gets no guards, because ${reason}.`);
    else warn(`${localPath(step.file)} was left as it is, because ${reason}. Add this for ${step.tool}:`, step.lines);
  }

  // What is said of the result comes from the files as they are now.
  const packages = packagesAt(process.cwd());
  const current = packages.flatMap(toolSteps);
  const left = planOf(current).refused.map(({ step }) => step);
  const unguarded = unguardedScripts(packages, current).map(
    ({ script, folder }) => `${script.name}${folder && ` in ${folder}`}: ${script.command}`,
  );
  if (unguarded.length > 0)
    warn("These scripts get no guards, as they call no tool that could be set up for them:", unguarded);
  const others = otherPackages(packages);
  if (others.length > 0) warn(`These folders are packages of their own. Run init in each: ${others.join(", ")}`);
  const done = current.filter((step) => !left.includes(step));
  const commands = await nextCommands(packages, proofsOf(packages, done));
  const width = Math.max(...commands.map(({ command }) => command.length));
  console.log("Next:");
  for (const { command, purpose } of commands)
    console.log(`  ${paint.cyan(printable(command).padEnd(width))}  ${paint.dim(`# ${printable(purpose)}`)}`);
}

async function takeOut(yes: boolean): Promise<void> {
  const packages = packagesAt(process.cwd());
  const { changes, refused, notes } = planUndo(packages);
  if (!(await propose(changes, notes, yes))) return;
  forgetRecord(packages[0].folder);
  for (const { file, reason } of refused) warn(`${localPath(file)} was left as it is, because ${reason}.`);
}

/** Shows the changes, and makes them if their owner agrees. */
async function propose(changes: Change[], notes: string[], yes: boolean): Promise<boolean> {
  for (const { file } of changes) ensureWritable(file);
  for (const change of changes) say(changeLines(change, paint));
  for (const note of notes) warn(note);
  if (changes.length > 0 && !yes && !(await agrees())) {
    say(["Nothing was changed."]);
    return false;
  }
  carryOut(changes);
  say([changes.length > 0 ? `Changed ${counted(changes.length, "file")}.` : "Nothing to change."]);
  return true;
}

function say(lines: string[]): void {
  console.log(`${lines.join("\n")}\n`);
}

function warn(heading: string, lines: string[] = []): void {
  say([paint.yellow(printable(heading)), ...lines.map((line) => `  ${printable(line)}`)]);
}

async function agrees(): Promise<boolean> {
  process.stdout.write("Make these changes? [y/N] ");
  for await (const answer of createInterface({ input: process.stdin })) {
    process.stdin.destroy();
    console.log();
    return /^y(es)?$/i.test(answer.trim());
  }
  console.log();
  throw wrongCall("No answer came, so nothing was changed. Add --yes to make the changes without being asked.");
}
