import { carryOut, changeLines } from "../changes.js";
import { exitCodes } from "../errors.js";
import { ensureWritable } from "../files.js";
import { collect } from "../observe/collect.js";
import { describeEnding, succeeded, type Ending } from "../process/ending.js";
import { causesOf, describeLocation, type Cause } from "../report/causes.js";
import { failuresOf } from "../report/report.js";
import { counted, paintFor, printable, tell, type Paint, textOf } from "../text.js";
import { planEdits, type Plan } from "./plan.js";

interface FixFlags {
  write?: boolean;
}

/** Runs a command as `check` does, and widens the declarations that its outside data has shown to be untrue. */
export default async function fix(program: string, args: string[], { write = false }: FixFlags): Promise<Ending> {
  const run = await collect(program, args, { stdio: "inherit" });
  const plan = planEdits(causesOf(run.findings));

  if (write) {
    for (const { file } of plan.changes) ensureWritable(file);
    carryOut(plan.changes);
  }
  if (run.guardsRan) process.stdout.write(describePlan(plan, write, paintFor(process.stdout)));
  const failures = failuresOf(run);
  failures.forEach((failure) => tell(failure));
  // Data that breaks its type often breaks a test too, and is no less true for that.
  if (!succeeded(run.ending))
    tell(`The command ${describeEnding(run.ending)}, so it may not have met all of its data.`);
  return { code: failures.length > 0 ? exitCodes.wrongCall : exitCodes.ok };
}

function describePlan({ changes, mended, refused }: Plan, isWritten: boolean, paint: Paint): string {
  const cwd = process.cwd();
  const causeLines = ({ at, title, findings: [{ fault }] }: Cause) => [
    `${paint.cyan(printable(describeLocation(at, cwd)))}  ${printable(title)}`,
    `  ${paint.dim(printable(fault.detail))}`,
  ];
  const paragraphs = [
    mended.flatMap(causeLines),
    ...changes.map((change) => changeLines(change, paint)),
    ...refused.map(({ cause, reason }) => [
      ...causeLines(cause),
      `  ${paint.yellow(printable(`Not edited, because ${reason}.`))}`,
    ]),
    [summaryOf({ changes, mended, refused }, isWritten)],
  ];
  return textOf(paragraphs);
}

function summaryOf({ changes, mended, refused }: Plan, isWritten: boolean): string {
  const left = refused.length > 0 ? ` ${counted(refused.length, "cause is", "causes are")} left to you.` : "";
  if (mended.length === 0) return `typewarden: nothing to edit.${left}`;
  const what = `${counted(mended.length, "cause")} in ${counted(changes.length, "file")}`;
  return isWritten
    ? `typewarden: mended ${what}.${left} Now run tsc, which shows the code that relied on the old types.`
    : `typewarden: these edits would mend ${what}.${left} Add --write to make them.`;
}
