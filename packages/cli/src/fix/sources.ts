/** The files that may be edited, each with its syntax and a checker. */
import { basename, dirname, resolve } from "node:path";
import { any } from "empathic/find";
import { Project, type ts } from "ts-morph";
import { COMPONENT_FILE, memoize, moduleNameOf, moduleTextOf } from "@typewarden/reader";
import { attempt } from "@typewarden/shape";
import { read } from "../changes.js";
import { CannotEdit } from "../errors.js";
import { ignoredByGit, packageFolder, pathFrom } from "../files.js";

export interface Source {
  file: string;
  /** Its byte-order mark, if it has one, and the text after that. */
  mark: string;
  text: string;
  syntax: ts.SourceFile;
  checker: ts.TypeChecker;
}

export interface Sources {
  /** Refuses a file that must not be edited. */
  open(file: string): Source;
  /** The same for the file of a node that was reached from another. */
  around(node: ts.Node, from: Source): Source;
}

const GENERATED_NAME = /(^|[/._-])(gen|generated|codegen)[/._-]/i;

/** What generators write at the top, and not any mention of them. */
const GENERATED_HEADER =
  /@generated|do not (edit|modify)|^\W*((this )?(file|code) (is |was |has been )?)?(auto-?|automatically )?generated\b/im;

export function createSources(): Sources {
  const projectOf = memoize((tsConfigFilePath: string | undefined) => {
    const compilerOptions = { allowJs: true, checkJs: true, strictNullChecks: true };
    return new Project({ tsConfigFilePath, skipAddingFilesFromTsConfig: true, compilerOptions });
  });
  const textOf = memoize(editableText);

  const open = memoize((file: string): Source => {
    const { mark, text } = textOf(file);
    const project = projectOf(any(["tsconfig.json", "jsconfig.json"], { cwd: dirname(file) }));
    // The module of a component has blanks for its markup, so that offsets stay the same.
    const [name, code] = COMPONENT_FILE.test(file)
      ? [moduleNameOf(file, text), moduleTextOf(file, text)]
      : [file, text];
    const syntax = project.createSourceFile(name, code, { overwrite: true }).compilerNode;
    return { file, mark, text, syntax, checker: project.getTypeChecker().compilerObject };
  });

  return {
    open,
    around(node, from) {
      const syntax = node.getSourceFile();
      if (syntax === from.syntax) return from;
      const file = resolve(syntax.fileName);
      return { file, ...textOf(file), syntax, checker: from.checker };
    },
  };
}

function editableText(file: string): Pick<Source, "mark" | "text"> {
  const name = pathFrom(packageFolder(), file);
  if (name.split("/").includes("node_modules")) throw new CannotEdit(`${name} belongs to a package`);
  const whole = attempt(() => read(file));
  if (whole === undefined) throw new CannotEdit(`${name} cannot be read as UTF-8`);
  const text = whole.replace(/^\ufeff/, "");
  const [header] = /^(?:\s+|\/\/.*|\/\*[^]*?\*\/|#!.*)*/.exec(text) ?? [""];
  if (GENERATED_NAME.test(name) || GENERATED_HEADER.test(header) || isIgnoredByGit(file))
    throw new CannotEdit(`${name} is generated: change what it is made from`);
  return { mark: whole.slice(0, whole.length - text.length), text };
}

/** A project may lie in an ignored folder as a whole, which says nothing of its files. */
function isIgnoredByGit(file: string): boolean {
  const isIgnored = (path: string) => ignoredByGit([`./${basename(path)}`], dirname(path)).size > 0;
  return isIgnored(file) && !isIgnored(packageFolder());
}
