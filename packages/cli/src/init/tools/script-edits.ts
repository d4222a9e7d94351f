import type { NodePath } from "@babel/core";
import { CannotEdit } from "../../errors.js";
import type { Package } from "../package.js";
import { startsScript, type Script } from "../scripts.js";
import { adding, editing, type Step } from "../step.js";
import { exportedConfigs, writtenValuesOf } from "../edit/follow.js";
import { linesOf } from "../edit/print.js";
import { spanOf, type Source } from "../edit/source.js";

type Edit = Pick<Step, "file" | "edit" | "lines">;

/** Text to put into a command line, at an offset. */
export type Insertion = [at: number, text: string];

export function withInsertions(command: string, insertions: Insertion[]): string {
  const backwards = insertions.toSorted(([a], [b]) => b - a);
  return backwards.reduce((edited, [at, text]) => edited.slice(0, at) + text + edited.slice(at), command);
}

/** Replaces the command line that a JSON file holds under a path of keys. */
export function changeCommand(file: string, path: string[], before: string, after: string): Edit {
  const replace = (source: Source) => {
    const [member] = path.reduce<NodePath[]>(
      (objects, key) => objects.flatMap((it) => writtenValuesOf(it, key)).slice(-1),
      exportedConfigs(source),
    );
    if (!member?.isStringLiteral({ value: before })) throw new CannotEdit(`another tool needs "${path.join(".")}" too`);
    if (after !== before) source.edits.overwrite(...spanOf(member.node), JSON.stringify(after));
  };
  return { lines: linesOf({ [path.at(-1) ?? ""]: after }, true), ...editing(file, replace) };
}

export function changeScript({ manifestFile }: Package, { name, command }: Script, insertions: Insertion[]): Edit {
  return changeCommand(manifestFile, ["scripts", name], command, withInsertions(command, insertions));
}

/** Adds a script with guards beside one that must have none. A pattern such as `run-p dev:*` must not start it. */
export function addScript(pkg: Package, beside: string, command: string): Edit & Pick<Step, "scripts"> {
  const isCaught = pkg.scripts.some(({ calls }) => calls.some((call) => startsScript(call, `${beside}:guarded`)));
  const name = isCaught ? `guarded:${beside}` : `${beside}:guarded`;
  return {
    scripts: pkg.scripts.filter((script) => script.name === name),
    ...adding(pkg.manifestFile, { scripts: { [name]: command } }),
    lines: linesOf({ [name]: command }, true),
  };
}
