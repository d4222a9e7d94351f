import type { ModuleConfig, ParserConfig, TransformConfig } from "@swc/core";
import { stripVTControlCharacters } from "node:util";
import { type CompilerOptions, remembered, type Settings } from "@typewarden/babel";
import { TypewardenError } from "@typewarden/shape";
import { TYPESCRIPT_FILE } from "../files.js";
import { chain, type Mapped, type SourceMap } from "../source-maps.js";

/** `"keep"` leaves `import` and `export` for a later step, and turns `import x = require()` into a `require`. */
export type ModuleOutput = "esm" | "cjs" | "keep";

const modules: Record<ModuleOutput, ModuleConfig> = {
  esm: { type: "nodenext" },
  cjs: { type: "commonjs", ignoreDynamic: true, exportInteropAnnotation: true },
  keep: { type: "es6" },
};

/** Turns TypeScript, JSX and decorators into JavaScript, for the hosts that have no compiler of their own. */
export function strip(
  { code, map }: Mapped,
  file: string,
  options: CompilerOptions,
  output: ModuleOutput,
  { cache }: Settings,
): Mapped {
  const { version } = require("@swc/core/package.json") as { version: string };
  const inputs: Parameters<typeof runSwc> = [{ code, map }, file, options, output];
  return remembered(cache, ["strip", version, inputs], () => runSwc(...inputs));
}

function runSwc(source: Mapped, file: string, options: CompilerOptions, output: ModuleOutput): Mapped {
  const swc = require("@swc/core") as typeof import("@swc/core");
  try {
    const { code, map } = swc.transformSync(source.code, {
      filename: file,
      swcrc: false,
      configFile: false,
      inputSourceMap: false,
      sourceMaps: true,
      isModule: output === "esm" || "unknown",
      module: modules[output],
      jsc: {
        target: "es2022",
        keepClassNames: true,
        parser: parserFor(file),
        transform: transformsFor(file, options),
        experimental: { keepImportAttributes: true },
      },
    });
    return chain(source, { code, map: JSON.parse(map!) as SourceMap });
  } catch (error) {
    const report = stripVTControlCharacters(error instanceof Error ? error.message : String(error));
    const reason = report.split(/\n+(?:Caused by|Stack backtrace):/)[0]!;
    throw new TypewardenError("cannot-compile", `${file} cannot be compiled to JavaScript:\n${reason}`);
  }
}

function parserFor(file: string): ParserConfig {
  if (TYPESCRIPT_FILE.test(file)) return { syntax: "typescript", tsx: file.endsWith("x"), decorators: true };
  return {
    syntax: "ecmascript",
    jsx: true,
    decorators: true,
    decoratorsBeforeExport: true,
    autoAccessors: true,
    explicitResourceManagement: true,
  };
}

function transformsFor(file: string, options: CompilerOptions): TransformConfig {
  return {
    ...(options.experimentalDecorators
      ? { legacyDecorator: true, decoratorMetadata: options.emitDecoratorMetadata ?? false }
      : { decoratorVersion: "2023-11" }),
    useDefineForClassFields: !TYPESCRIPT_FILE.test(file) || definesFields(options),
    verbatimModuleSyntax: options.verbatimModuleSyntax ?? false,
    react:
      options.jsx?.toLowerCase() === "react"
        ? { runtime: "classic", pragma: options.jsxFactory, pragmaFrag: options.jsxFragmentFactory }
        : { runtime: "automatic", importSource: options.jsxImportSource },
  };
}

/** With no `target`, the default depends on the TypeScript version. Experimental decorators need assigned fields. */
function definesFields({ useDefineForClassFields, target, experimentalDecorators }: CompilerOptions): boolean {
  if (useDefineForClassFields !== undefined) return useDefineForClassFields;
  return target ? !/^es(?:[356]|201\d|202[01])$/i.test(target) : !experimentalDecorators;
}
