import { isJavaScript } from "../disk/paths.js";
import type { EmitJob } from "../engines/engine.js";
import type { CompilerOptions } from "../project/config-json.js";
import type { Project } from "../project/project.js";
import type { EmitRequest } from "../request.js";

/** Leaves diagnostics and declarations to `tsc` itself. */
export const JAVASCRIPT_ONLY = {
  noCheck: true,
  noEmit: false,
  noEmitOnError: false,
  composite: false,
  incremental: false,
  declaration: false,
  emitDeclarationOnly: false,
  traceResolution: false,
};

/** One JavaScript text and its map, whatever else the project asks for. */
const ONE_OUTPUT: CompilerOptions = {
  ...JAVASCRIPT_ONLY,
  outDir: "/typewarden-out",
  outFile: undefined,
  sourceMap: true,
  inlineSourceMap: false,
  inlineSources: true,
  sourceRoot: undefined,
  mapRoot: undefined,
  emitBOM: false,
  // A file that is compiled alone cannot know the values of an enum in another.
  preserveConstEnums: true,
  // Other tools take their hints from comments, and the output stays where the source is.
  removeComments: false,
  rewriteRelativeImportExtensions: false,
};

/** The project's options, with the few changes that make the output fit its host. */
export function emitOptionsFor(project: Project, output: EmitRequest["output"], isScript: boolean): CompilerOptions {
  const written = project.options;
  const followsNode = String(written.module).startsWith("node");
  const isOld = (project.typescript?.major ?? Infinity) <= 5;
  const options = {
    // This was off unless asked for before version 6, which is the one that emits here.
    ...(isOld && { esModuleInterop: followsNode || written.module === "preserve" }),
    ...written,
    alwaysStrict: !isScript && (written.alwaysStrict ?? written.strict ?? !isOld),
    moduleResolution: written.moduleResolution === "node10" ? "node10" : "bundler",
    ...ONE_OUTPUT,
  };
  if (output === "bundle") return { ...options, module: "esnext" };
  return {
    ...options,
    // Under `nodenext`, `import x = require()` works in an ES module too.
    module: output === "esm" ? "nodenext" : "commonjs",
    moduleDetection: output === "esm" ? "force" : "legacy",
    // Every Node that we support runs this as it is, and none runs all of `esnext`.
    target: "es2022",
    useDefineForClassFields: isScript || definesFields(written),
    noEmitHelpers: false,
    jsx: /^(preserve|react-native)$/i.test(String(written.jsx)) ? "react-jsx" : written.jsx,
  };
}

/** Where a name is exported, aliased or computed from without a sign of whether it is a type or a constant. */
const NAMES_OF_UNKNOWN_KIND =
  /\bexport\s*(?:\{\s*[^\s}]|=|default\s+[\w$.]+\s*(?:;|$))|\bimport\s+[\w$]+\s*=|\b(?:enum|namespace|module)\s+[\w$]/m;

/** Whether the output depends on what an imported name is: surely, if the project has a `const enum`, or never. */
export function needForTypes(
  options: CompilerOptions,
  { file, text, isCommonjs }: EmitJob,
): "yes" | "for enums" | "no" {
  if (isJavaScript(file) || (isCommonjs && file.endsWith(".mts"))) return "no";
  if (options.emitDecoratorMetadata && text.includes("@")) return "yes";
  if (options.isolatedModules || options.verbatimModuleSyntax) return "no";
  return NAMES_OF_UNKNOWN_KIND.test(text) ? "yes" : "for enums";
}

/** With no `target`, the default depends on the TypeScript version. Experimental decorators need assigned fields. */
function definesFields({ useDefineForClassFields, target, experimentalDecorators }: CompilerOptions): boolean {
  if (typeof useDefineForClassFields === "boolean") return useDefineForClassFields;
  return typeof target === "string" ? !/^es(?:[356]|201\d|202[01])$/.test(target) : !experimentalDecorators;
}
