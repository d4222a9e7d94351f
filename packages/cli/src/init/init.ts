import { createInterface } from "node:readline";
import { exitCodes, wrongCall } from "../errors.js";
import { ensureWritable, writeAtomically } from "../files.js";
import type { Ending } from "../process/ending.js";
import { counted, paintFor } from "../text.js";
import { nextCommands } from "./next-commands.js";
import { packagesAt } from "./package.js";
import { planOf } from "./plan.js";
import { changeLines, nextLines, refusalLines, toolLines } from "./show.js";
import { optionsStep, toolSteps } from "./steps.js";

export interface InitFlags {
  yes?: boolean;
}

export async function init({ yes }: InitFlags): Promise<Ending> {
  const paint = paintFor(process.stdout);
  const packages = packagesAt(process.cwd());
  const steps = packages.flatMap(toolSteps);
  const tools = [...new Set(steps.map(({ tool }) => tool))];
  const { changes, refused, notes } = planOf([...steps, optionsStep(packages[0])]);
  for (const { file } of changes) ensureWritable(file);

  say(toolLines(tools));
  for (const change of changes) say(changeLines(change, paint));
  for (const note of notes) say([paint.yellow(note)]);
  if (changes.length > 0 && !yes && !(await agrees())) {
    say(["Nothing was changed."]);
    return { code: exitCodes.ok };
  }
  for (const { file, after } of changes) writeAtomically(file, after);

  say([changes.length > 0 ? `Changed ${counted(changes.length, "file")}.` : "Nothing to change."]);
  for (const refusal of refused) say(refusalLines(refusal, paint));
  const served = steps.filter(({ lines }) => lines.length > 0).map(({ tool }) => tool);
  console.log(nextLines(await nextCommands(packagesAt(process.cwd()), served), paint).join("\n"));
  return { code: exitCodes.ok };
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
