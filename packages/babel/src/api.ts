import type { Diagnostic, SiteReport } from "@typewarden/shape";

/** The options of every plugin, which may also stand under `"typewarden"` in package.json. */
export interface Options {
  /** Emit no guards. Default: the host's production mode, else `NODE_ENV`. */
  production?: boolean;
  /** `"warn"` prints each distinct violation once and goes on. Default: `"throw"`. */
  onViolation?: "throw" | "warn";
  /** Show each distinct violation once, even where it is thrown and caught. Default: `true`. */
  log?: boolean;
  /** Violations in this file neither throw nor print. `true` is typewarden-baseline.json beside package.json. Default: `false`. */
  baseline?: boolean | string;
  /** `"bounded"` checks every call, and `"exhaustive"` every value whole. Default: `"adaptive"`, where a hot site rests. */
  mode?: "adaptive" | "bounded" | "exhaustive";
  /** `"read"` uses plain property reads, which are far faster and run getters. Default: `"skip"`. */
  getters?: "skip" | "read";
  /** Globs of the files to guard. Default: all but `node_modules`. */
  include?: string | string[];
  /** Globs of the files to leave unguarded. */
  exclude?: string | string[];
  /** A tsconfig.json or jsconfig.json. Default: the one that owns the file. */
  tsconfig?: string;
  /** Also guard parameters and results that have no written type. Default: `false`. */
  inferred?: boolean;
  /** Which `!` and narrowing casts are checked. Default: `"outside"`, those on a value from outside the program. */
  assertions?: "outside" | "all" | "none";
  /** Globs of the files, such as tests, in which a value that is forced past the compiler passes every guard. */
  deliberate?: string | string[];
  /** `true` keeps every value out of messages, and `false` none. Default: secrets, and in production every value. */
  redact?: boolean;
  /** A folder, or `false`. Default: `node_modules/.cache/typewarden`. */
  cache?: string | false;
  /** `"auto"` uses the project's TypeScript if it is 7.1 or later, and ts-morph otherwise. */
  engine?: "auto" | "ts-morph" | "native";
}

/** What an adapter knows about the tool that it runs in. */
export interface Host {
  /** The tool's own production mode. The `production` option and `TYPEWARDEN` win over it. */
  production?: boolean | undefined;
  /** How to load the runtime in a file whose syntax does not tell. */
  moduleFormat?: "esm" | "cjs" | undefined;
  /** The adapter passes warnings on, so the plugin does not print them. */
  showsWarnings?: boolean | undefined;
  /** The output runs in Node and never in a page, so it needs no address to report to. */
  runsInNode?: boolean | undefined;
  /** Where the modules in an outcome's `sharedShapes` come from. Without this, each file has its own copy of every shape. */
  sharesShapes?: "by the adapter" | "as files" | undefined;
  /** Where relative paths and globs in the options start. Default: the working directory. */
  cwd?: string | undefined;
  /** For the scripts of a Vue or Svelte component: the name under which a checker reads them. */
  moduleName?: string | undefined;
}

/** What the plugin learned about a file. Babel returns it as `metadata.typewarden`. */
export interface Outcome {
  /** Whether the plugin changed the code. */
  changed: boolean;
  /** The file's path from the project's root, as violations give it. */
  file: string;
  /** The modules of shapes that the code needs, by their names. */
  sharedShapes?: Record<string, string>;
  sites: SiteReport[];
  /** The checker that read the file's types, if any had to. */
  engine?: "ts-morph" | "native";
  warnings: Diagnostic[];
  /** The other files whose change can change the result. Absolute. */
  dependencies: string[];
  /** Absent files whose creation would resolve an import that is unresolved now. Absolute. */
  missing: string[];
  /** While a type is unresolved: the folders in which a new file could declare it. Absolute. */
  folders: string[];
}
