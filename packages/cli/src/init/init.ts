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
import { commandLines, refusalLines, toolLines, unguardedLines } from "./show.js";
import { toolsOf } from "./step.js";
import { optionsStep, toolSteps } from "./steps.js";
import { addToRecord, forgetRecord } from "./undo/record.js";
import { planUndo } from "./undo/undo.js";

interface InitFlags {
  yes?: boolean;
  undo?: boolean;
}

const paint = paintFor(process.stdout);

export default async function init({ yes = false, undo }: InitFlags): Promise<Ending> {
  await (undo ? takeOut(yes) : setUp(yes));
  return { code: exitCodes.ok };
}

async function setUp(yes: boolean): Promise<void> {
  const before = packagesAt(process.cwd());
  const steps = before.flatMap(toolSteps);
  const { changes, refused, notes } = planOf([...steps, optionsStep(before[0])]);
  say(toolLines([...new Set(steps.flatMap(toolsOf))]));
  if (!(await propose(changes, notes, yes))) return;
  addToRecord(before[0].folder, changes);
  for (const refusal of refused) say(refusalLines(refusal, paint));

  // What is said of the result comes from the files as they are now.
  const packages = packagesAt(process.cwd());
  const current = packages.flatMap(toolSteps);
  const left = planOf(current).refused.map(({ step }) => step);
  const unguarded = unguardedScripts(packages, current);
  if (unguarded.length > 0) say(unguardedLines(unguarded, paint));
  const others = otherPackages(packages);
  if (others.length > 0)
    say([paint.yellow(printable(`These folders are packages of their own. Run init in each: ${others.join(", ")}`))]);
  const proofs = proofsOf(
    packages,
    current.filter((step) => !left.includes(step)),
  );
  console.log(commandLines("Next:", await nextCommands(packages, proofs), paint).join("\n"));
}

async function takeOut(yes: boolean): Promise<void> {
  const packages = packagesAt(process.cwd());
  const { changes, refused, notes } = planUndo(packages);
  if (!(await propose(changes, notes, yes))) return;
  forgetRecord(packages[0].folder);
  for (const { file, reason } of refused)
    say([paint.yellow(printable(`${localPath(file)} was left as it is, because ${reason}.`))]);
}

/** Shows the changes, and makes them if their owner agrees. */
async function propose(changes: Change[], notes: string[], yes: boolean): Promise<boolean> {
  for (const { file } of changes) ensureWritable(file);
  for (const change of changes) say(changeLines(change, paint));
  for (const note of notes) say([paint.yellow(printable(note))]);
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
