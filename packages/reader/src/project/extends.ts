import { attempt } from "@typewarden/shape";
import { kindOf, realPathOf, textOf } from "../disk/disk.js";
import { absolute, child, foldersUpFrom } from "../disk/paths.js";

/** The file that an `extends` in `folder` names: a path, or a config in a package. */
export function resolveExtends(name: string, folder: string): string | undefined {
  const firstFile = (candidates: string[]) => candidates.find((path) => kindOf(path) === "file");
  const specifier = name.replaceAll("\\", "/");
  if (/^(\.\.?(\/|$)|\/|[a-z]:)/i.test(specifier)) return firstFile(spellingsOf(absolute(folder, specifier)));

  const [, packageName = "", subpath = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
  const found = firstFile(
    foldersUpFrom(folder).flatMap((above) => {
      const root = child(above, `node_modules/${packageName}`);
      const manifest = manifestOf(root);
      const named = [...exported(manifest.exports, `.${subpath}`), ...(subpath ? [] : targetsOf(manifest.tsconfig))];
      return [...named, `.${subpath}`].flatMap((path) => spellingsOf(absolute(root, path)));
    }),
  );
  return found && realPathOf(found);
}

function spellingsOf(path: string): string[] {
  return [path, `${path}.json`, child(path, "tsconfig.json")];
}

/** The fields of a folder's package.json; none if it is missing or broken. */
export function manifestOf(folder: string): Record<string, unknown> {
  return { ...attempt(() => JSON.parse(textOf(child(folder, "package.json")) ?? "{}")) };
}

/** Unlike Node and resolve-pkg-maps, the compiler goes on to the next condition when a target is not a config. */
function exported(exports: unknown, subpath: string): string[] {
  const entries = Object.entries(typeof exports === "object" ? (exports ?? {}) : {});
  const bySubpath = entries.some(([key]) => key.startsWith(".")) ? entries : [[".", exports] as const];
  const exact = bySubpath.filter(([key]) => key === subpath).flatMap(([, target]) => targetsOf(target));
  const starred = bySubpath.flatMap(([key, target]) => {
    const [before = "", after] = key.split("*");
    if (after === undefined || !subpath.startsWith(before) || !subpath.endsWith(after)) return [];
    const middle = subpath.slice(before.length, subpath.length - after.length);
    return targetsOf(target).map((path) => path.split("*").join(middle));
  });
  return [...exact, ...starred].filter((path) => path.endsWith(".json"));
}

function targetsOf(target: unknown): string[] {
  if (typeof target === "string") return [target];
  if (Array.isArray(target)) return target.flatMap(targetsOf);
  const applies = (condition: string) => ["require", "types", "node", "default"].includes(condition);
  return Object.entries(target ?? {}).flatMap(([condition, inner]) => (applies(condition) ? targetsOf(inner) : []));
}
