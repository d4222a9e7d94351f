import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { globSync } from "tinyglobby";
import { CannotEdit } from "../../errors.js";
import { compareText } from "../../text.js";
import { nameOf } from "../edit/follow.js";
import { editSource, nodesOf } from "../edit/source.js";

/** The files and folders that a config of Jest or Vitest lists as its `projects`. Each takes no plugin from that config. */
export function projectsListedIn(file: string): string[] {
  const globs: string[] = [];
  try {
    editSource(file, readFileSync(file, "utf8"), ({ program }) => {
      for (const { parentPath: list, node } of nodesOf(program, "StringLiteral")) {
        const member = list.isArrayExpression() ? list.parentPath : undefined;
        const isListed = member?.isObjectProperty()
          ? /^(projects|workspace)$/.test(nameOf(member.get("key")) ?? "")
          : member && file.includes("vitest.workspace.");
        if (isListed) globs.push(node.value.replace(/<rootDir>\/?/, "./"));
      }
    });
  } catch (error) {
    if (!(error instanceof CannotEdit)) throw error;
  }
  const options = {
    cwd: dirname(file),
    absolute: true,
    onlyFiles: false,
    expandDirectories: false,
    ignore: "**/node_modules/**",
  };
  return globSync(globs, options)
    .map((path) => resolve(path))
    .sort(compareText);
}
