import { itemAt } from "@typewarden/shape";
import { posix } from "node:path";
import { digest } from "../disk/digest.js";
import { child, isDeclaration, packageFolderOf, pathKey } from "../disk/paths.js";
import type { Fact, View } from "../disk/view.js";
import type { Import, ProgramFile } from "../engines/engine.js";
import { isOwnFile, type Project } from "../project/project.js";
import { outlineOf, type Outline } from "./outline.js";

/** What depends on what in a program. It is plain JSON, so a later process can use it without building the program. */
export interface Survey {
  /** The digest of the project. The survey is true while that and the facts hold. */
  project: string;
  facts: Fact[];
  modules: Module[];
  /** The modules that can affect any other without an import. */
  globals: number[];
  /** The files, installed ones too, that every program of the project must have, in the compiler's order. */
  globalFiles: string[];
  /** A digest of all that is not a module: options, libraries, installed packages, package.json files and links. */
  surroundings: string;
  /** The files that stand for the surroundings in a watcher. */
  manifests: string[];
  /** Whether any file declares a `const enum`, whose members `tsc` writes out where they are used. */
  hasConstEnums: boolean;
}

/** One of the user's own files. */
export interface Module {
  file: string;
  /** Of its path, its text and what its imports resolve to. */
  digest: string;
  /** Its digest stands for the same, without the text that cannot matter to another file. */
  outline: Outline;
  /** Positions in `modules`. */
  imports: number[];
  /** The files of installed packages that it imports. */
  entries: string[];
  unresolved: string[];
}

export function takeSurvey(project: Project, files: ProgramFile[], view: View): Survey {
  const roots = new Set(project.roots);
  const isInStandardLibrary = ({ author }: ProgramFile) => author === "language" || author === "host";
  const isOwn = (it: ProgramFile) => !isInStandardLibrary(it) && (isOwnFile(project, it.file) || roots.has(it.file));
  const own = files.filter(isOwn);
  const others = files.filter((it) => !isOwn(it));
  const positions = new Map(own.map(({ file }, position) => [pathKey(file), position]));
  const installed = new Set(others.map(({ file }) => file));
  const hashOf = (file: string) => view.facts.get(`hash ${file}`)?.[2];

  function modulesBehind([, resolved]: Import): number[] {
    if (resolved === undefined || installed.has(resolved)) return [];
    const position = positions.get(pathKey(resolved));
    if (position !== undefined) return [position];
    if (!isOwnFile(project, resolved)) return [];
    // An output of a referenced project stands for its source, and a `/// <reference>` may leave out the extension.
    return own.flatMap(({ file }, at) => (stemOf(file) === stemOf(resolved) ? [at] : []));
  }

  const textOf = (file: string) => view.contentOf(file)?.text ?? "";

  function outlineFor({ file, imports, sealedBodies = [] }: ProgramFile): Outline {
    const text =
      sealedBodies.length > 0 ? outlineOf(textOf(file), sealedBodies) : { digest: hashOf(file), bodyEnds: [] };
    return { ...text, digest: digest(JSON.stringify([file, text.digest, imports])) };
  }

  const modules = own.map(({ file, imports, ...rest }) => ({
    file,
    digest: digest(JSON.stringify([file, hashOf(file), imports])),
    outline: outlineFor({ file, imports, ...rest }),
    imports: [...new Set(imports.flatMap(modulesBehind))],
    entries: imports.flatMap(([, resolved]) => (resolved && installed.has(resolved) ? [resolved] : [])),
    unresolved: imports.flatMap(([specifier, resolved]) => (resolved ? [] : [specifier])),
  }));
  const isUmd = (file: string) => isDeclaration(file) && /\bexport\s+as\s+namespace\b/.test(textOf(file));
  const hasConstEnums = files.some(({ file }) => hashOf(file) && /\bconst\s+enum\b/.test(textOf(file)));
  const globals = [
    ...own.flatMap(({ file, global }, position) => (global || isUmd(file) ? [position] : [])),
    ...others.flatMap(({ imports }) => imports.filter(([, it]) => it && isOwnFile(project, it)).flatMap(modulesBehind)),
  ];

  const ownGlobals = new Set(globals.map((position) => own[position]));
  const isGlobal = (it: ProgramFile) => ownGlobals.has(it) || (hashOf(it.file) && (it.global || isUmd(it.file)));

  const facts = [...view.facts.values()];
  const settings = facts.filter(
    ([question, path, hash]) => question === "hash" && hash && path.endsWith(".json") && !positions.has(pathKey(path)),
  );
  const links = facts.filter(([question, path, real]) => question === "real" && real !== path);
  const surroundings = [
    project.options,
    others.map(({ file }) => [file, hashOf(file)]),
    [...settings, ...links].map(([, path, answer]) => `${path} ${answer}`).sort(),
  ];
  const packages = new Set(others.flatMap(({ file, author }) => (author === "package" && packageFolderOf(file)) || []));
  const manifests = [
    ...settings.map(([, path]) => path).filter((path) => isOwnFile(project, path)),
    ...[...packages].map((folder) => child(folder, "package.json")),
  ];
  return {
    project: project.digest,
    facts,
    modules,
    globals: [...new Set(globals)],
    globalFiles: files.filter(isGlobal).map(({ file }) => file),
    surroundings: digest(JSON.stringify(surroundings)),
    manifests: manifests.sort(),
    hasConstEnums,
  };
}

/** The modules whose text can matter to a file's types, itself included, in the compiler's order. */
export function closureOf(survey: Survey, file: string): Module[] {
  // One read asks several times.
  const known = latest.get(survey);
  const closure = known?.file === file ? known.closure : findClosure(survey, file);
  latest.set(survey, { file, closure });
  return closure;
}

const latest = new WeakMap<Survey, { file: string; closure: Module[] }>();

function findClosure(survey: Survey, file: string): Module[] {
  const { modules, globals } = survey;
  const isReached = new Uint8Array(modules.length);
  const stack = [positionOf(survey, file), ...globals];
  for (let position; (position = stack.pop()) !== undefined;) {
    if (isReached[position] !== 0) continue;
    isReached[position] = 1;
    stack.push(...itemAt(modules, position).imports);
  }
  return modules.filter((_, position) => isReached[position]);
}

/** Stands for all that can matter to the types in a file. */
export function inputsOf(survey: Survey, file: string): string {
  const outlines = closureOf(survey, file).map(({ outline }) => outline.digest);
  return digest([survey.surroundings, moduleAt(survey, file)?.digest, ...outlines].join());
}

export function moduleAt(survey: Survey, file: string): Module | undefined {
  return survey.modules[positionOf(survey, file)];
}

const indexes = new WeakMap<Survey, Map<string, number>>();

function positionOf(survey: Survey, file: string): number {
  const index =
    indexes.get(survey) ?? new Map(survey.modules.map((module, position) => [pathKey(module.file), position]));
  indexes.set(survey, index);
  return index.get(pathKey(file)) ?? -1;
}

function stemOf(file: string): string {
  return posix.basename(file).replace(/(\.d)?\.([cm]?[jt]s|[jt]sx)$/, "");
}
