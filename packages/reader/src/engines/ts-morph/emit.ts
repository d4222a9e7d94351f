import { normalize } from "node:path";
import { TypewardenError } from "@typewarden/shape";
import { standInFor } from "./stand-in.js";
import type { CompilerOptions } from "../../project/config-json.js";
import type { Emitted, EmitJob } from "../engine.js";
import { loadCompiler, type TS } from "./compiler.js";

/** Compiles another text in the place of one of the program's files. Gives nothing for a file that is never emitted. */
export function emitInProgram(program: TS.Program, job: EmitJob): Emitted | undefined {
  const original = program.getSourceFile(job.file);
  if (!original) return undefined;
  // Stable ordering sorts types by their file's place in the program, and never ends for a file that has none.
  Object.assign(program.getCompilerOptions(), { stableTypeOrdering: false });
  const source = standInFor(loadCompiler().ts, program, original, job.text);
  refuseBadSyntax(job.file, program.getSyntacticDiagnostics(source));

  const outputs: string[] = [];
  program.emit(source, (_, text) => outputs.push(text), undefined, false, transformersFor(job));
  const [map, code] = outputs;
  return map === undefined || code === undefined ? undefined : emitted(code, map);
}

/** Compiles a text without looking at any other file. */
export function emitAlone(json: CompilerOptions, job: EmitJob): Emitted {
  const { ts } = loadCompiler();
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(job.text, {
    // By the extension `.mts` or `.mjs`, TypeScript would keep `import` whatever the options ask.
    fileName: job.isCommonjs ? job.file.replace(/\.m(?=[jt]s$)/, ".") : job.file,
    compilerOptions: ts.convertCompilerOptionsFromJson(json, "/").options,
    transformers: transformersFor(job),
    reportDiagnostics: true,
  });
  refuseBadSyntax(job.file, diagnostics ?? []);
  return emitted(outputText, sourceMapText ?? "null");
}

function emitted(code: string, map: string): Emitted {
  return { code: code.replace(/\/\/# sourceMappingURL=.*$/, ""), map };
}

/** A diagnostic with no file is about the options, which are not ours to judge. */
function refuseBadSyntax(file: string, diagnostics: readonly TS.Diagnostic[]): void {
  const { file: source, start = 0, messageText } = diagnostics.find((it) => it.file) ?? {};
  if (!source) return;
  const { line, character } = source.getLineAndCharacterOfPosition(start);
  const problem = loadCompiler().ts.flattenDiagnosticMessageText(messageText, "\n");
  const path = normalize(file);
  throw new TypewardenError("syntax-error", `${path}:${line + 1}:${character + 1}: ${problem}`, path);
}

function transformersFor(job: EmitJob): TS.CustomTransformers {
  return { before: job.isCommonjs && /\bimport\s*[.(]/.test(job.text) ? [(context) => inCommonjs(context, job)] : [] };
}

/** Gives `import.meta` a value in CommonJS, and hides `import()` from the step that would make a `require` of it. */
function inCommonjs(context: TS.TransformationContext, job: EmitJob): TS.Transformer<TS.SourceFile> {
  const { ts } = loadCompiler();
  // The printer writes the name of an identifier as it is.
  const verbatim = context.factory.createIdentifier;
  const meta =
    '({ url: require("node:url").pathToFileURL(__filename).href, filename: __filename, dirname: __dirname })';
  const visit = (node: TS.Node): TS.Node => {
    if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) return verbatim(meta);
    if (job.keepsDynamicImport && node.kind === ts.SyntaxKind.ImportKeyword) return verbatim("import");
    return ts.visitEachChild(node, visit, context);
  };
  return (source) => ts.visitEachChild(source, visit, context);
}
