import { type Compiled, compile } from "./compile.js";
import { entryFacadeOf, facadeOf } from "./facade.js";
import type { Format } from "./format.js";

/** Code for Node to run, and which of its loaders is to run it. */
export interface Loaded {
  format: Format;
  code: string;
}

export interface Loader {
  /** The text of an ES module; none for plain CommonJS, which Node passes on to `require`. */
  forImport(file: string, isEntry: boolean): string | undefined;
  forRequire(file: string, isEntry: boolean): Loaded;
}

interface Surroundings {
  /** Whether the imports of an ES module that is loaded by `require` go through our hooks. */
  hooksRequiredModules: boolean;
  watch(files: string[]): void;
}

/** Compiles for both of Node's module systems, with one checker. */
export function createLoader({ hooksRequiredModules, watch }: Surroundings): Loader {
  /** CommonJS that was compiled for an import, until the `require` that follows. */
  const waiting = new Map<string, Compiled>();
  /** The format in which each file was first given to Node. */
  const given = new Map<string, Format>();

  function compiled(file: string, forced?: Format): Compiled {
    const result = waiting.get(file) ?? compile(file, forced ?? given.get(file));
    if (result.format === "cjs") waiting.set(file, result);
    watch(result.dependencies);
    return result;
  }

  function asCommonjs(file: string): string {
    const result = compiled(file);
    return (result.format === "cjs" ? result : compile(file, "cjs")).code;
  }

  return {
    forImport(file, isEntry) {
      const { format, code, plain } = compiled(file);
      given.set(file, format);
      if (format === "esm") return code;
      if (isEntry) return entryFacadeOf(file);
      return plain && /\.c?js$/.test(file) ? undefined : facadeOf(file, asCommonjs);
    },
    forRequire(file, isEntry) {
      const mayBeModule = hooksRequiredModules || isEntry || given.get(file) === "esm";
      const { format, code } = compiled(file, mayBeModule ? undefined : "cjs");
      given.set(file, format);
      waiting.delete(file);
      return { format, code };
    },
  };
}
