import type { Span } from "@typewarden/shape";
import type { Checker } from "../checker.js";
import type { View } from "../disk/view.js";
import type { Project } from "../project/project.js";
import type { SourceFile } from "../syntax/node.js";
import type { Author } from "../syntax/syntax.js";

/** A type checker. Nothing of it is loaded before `open`. */
export interface Engine {
  name: "ts-morph" | "native";
  version: string;
  /** The engine learns about the disk only through `view`. */
  open(project: Project, view: View): Program;
}

export interface Program {
  /** Takes in new texts of files that the program has. Nothing else on the disk has changed. */
  update(edited: string[]): void;
  /** In the compiler's order. */
  files(): ProgramFile[];
  checkerFor(file: string): { checker: Checker; source: SourceFile };
  /** Compiles another text in the place of a file's. Only ts-morph's engine can. */
  emit?(job: EmitJob): Emitted | undefined;
  close(): void;
}

export interface EmitJob {
  file: string;
  text: string;
  isCommonjs: boolean;
  keepsDynamicImport: boolean;
}

export interface Emitted {
  code: string;
  /** JSON. */
  map: string;
}

export interface ProgramFile {
  file: string;
  author: Author;
  /** For an installed package, only those that lead to the user's own files need be given. */
  imports: Import[];
  /** Whether it can affect files that do not import it, as a script or by an augmentation. */
  global: boolean;
  /** Of one of the user's files: the function bodies that no other file looks into. */
  sealedBodies?: Span[];
}

export type Import = [specifier: string, resolved: string | undefined];
