import type { ExplicitCall, FileSites } from "@typewarden/shape";

/** What decides the sites of a file, besides its text and its project. */
export interface SiteOptions {
  /** Off in production, where only explicit calls are read. */
  guards: boolean;
  exhaustive: boolean;
  inferred: boolean;
  assertions: "outside" | "all" | "none";
  /** The `deliberate` option names the file. */
  deliberate?: boolean;
  calls: ExplicitCall[];
}

export interface ReadRequest {
  /** Absolute. The file need not exist: code with no name is given one in the working directory. */
  file: string;
  /** Wins over the file on disk. Spans are offsets into this text. */
  text: string;
  sites: SiteOptions;
  /** The file is JavaScript with no sign of types. It has sites only if its config has the compiler check it. */
  needsCheckJs?: boolean;
  /** Absolute. By default, the config that owns the file. */
  tsconfig?: string | undefined;
  /** An absolute folder. */
  cache: string | false;
  engine: "auto" | "ts-morph" | "native";
}

export interface Reading extends FileSites {
  /** The checker that gave it. */
  engine?: "ts-morph" | "native";
  /** The existing files, configs among them, whose change can change this reading. Absolute. */
  dependencies: string[];
  /** Absent files whose creation would resolve an unresolved import, or give the file a config. Absolute. */
  missing: string[];
  /** While a type is unresolved: the folders in which a new file could declare it. Absolute. */
  folders: string[];
}

export interface EmitRequest extends Pick<ReadRequest, "file" | "text" | "tsconfig" | "cache" | "engine"> {
  /** What is to run the output: Node, in either format; Jest, as CommonJS with no `import()`; or a bundler. */
  output: "esm" | "cjs" | "jest" | "bundle";
}

export interface Emission extends Pick<Reading, "dependencies" | "missing"> {
  code: string;
  /** JSON. */
  map: string;
}
