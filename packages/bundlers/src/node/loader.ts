import { compile, guardSource, isPlain, type Source } from "./compile.js";
import { entryFacadeOf, facadeOf } from "./facade.js";
import type { Format } from "./format.js";

/** Code for Node to run, and which of its loaders is to run it. */
export interface Loaded {
  format: Format;
  code: string;
}

/** `source` begins the loading of a file. One of the other two ends it, unless another tool has compiled the source. */
export interface Loader {
  source(file: string): Source;
  /** The text of an ES module; none for plain CommonJS, which Node passes on to `require`. */
  forImport(source: Source, isEntry: boolean): string | undefined;
  forRequire(source: Source, isEntry: boolean): Loaded;
}

interface Surroundings {
  /** Whether the imports of an ES module that is loaded by `require` go through our hooks. */
  hooksRequiredModules: boolean;
  watch(files: string[]): void;
}

/** Guards and compiles for both of Node's module systems, with one checker. */
export function createLoader({ hooksRequiredModules, watch }: Surroundings): Loader {
  /** CommonJS that was guarded for an import, until the `require` that follows. */
  const waiting = new Map<string, Source>();
  /** The format in which each file was first given to Node. */
  const given = new Map<string, Format>();

  function source(file: string): Source {
    const guarded = waiting.get(file) ?? guardSource(file);
    waiting.delete(file);
    watch(guarded.dependencies);
    return guarded;
  }

  function compiled(guarded: Source, format: Format): string {
    const { code, dependencies } = compile(guarded, format);
    watch(dependencies);
    return code;
  }

  function asCommonjs(file: string): string {
    const guarded = source(file);
    waiting.set(file, guarded);
    return compiled(guarded, "cjs");
  }

  return {
    source,
    forImport(guarded, isEntry) {
      const { file } = guarded;
      const format = given.get(file) ?? guarded.format;
      given.set(file, format);
      if (format === "esm") return compiled(guarded, format);
      waiting.set(file, guarded);
      if (isEntry) return entryFacadeOf(file);
      return /\.c?js$/.test(file) && isPlain(guarded, format) ? undefined : facadeOf(file, asCommonjs);
    },
    forRequire(guarded, isEntry) {
      const { file } = guarded;
      const format = given.get(file) ?? (hooksRequiredModules || isEntry ? guarded.format : "cjs");
      given.set(file, format);
      return { format, code: compiled(guarded, format) };
    },
  };
}
