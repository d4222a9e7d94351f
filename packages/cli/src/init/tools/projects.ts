import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { globSync } from "tinyglobby";
import { attempt } from "@typewarden/shape";
import { compareText } from "../../text.js";
import { nameOf } from "../edit/follow.js";
import { nodesOf, sourceOf } from "../edit/source.js";

/** The files and folders that a config of Jest or Vitest lists as its `projects`. Each takes no plugin from that config. */
export function projectsListedIn(file: string): string[] {
  // A config that cannot be read is refused when its turn comes to be edited.
  const source = attempt(() => sourceOf(file, readFileSync(file, "utf8")));
  const globs = (source ? nodesOf(source.program, "StringLiteral") : []).flatMap(({ parentPath: list, node }) => {
    const member = list.isArrayExpression() ? list.parentPath : undefined;
    const isListed = member?.isObjectProperty()
      ? /^(projects|workspace)$/.test(nameOf(member.get("key")) ?? "")
      : member && file.includes("vitest.workspace.");
    return isListed ? node.value.replace(/<rootDir>\/?/, "./") : [];
  });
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
