import type { ParseError, ParserOptions, ParserPlugin } from "@babel/parser";
import type { File } from "@babel/types";
import { type Diagnostic, diagnostic } from "@typewarden/shape";
import { buildError } from "./diagnostics.js";
import { load } from "./load.js";

/** No one setting of Babel's parser takes both kinds of decorators, or both a module and a sloppy script. */
function parserOptionsFor(file: string): ParserOptions[] {
  const isTypeScript = /\.[cm]?tsx?$/.test(file);
  const language: ParserPlugin[] = !isTypeScript
    ? ["jsx"]
    : file.endsWith("x")
      ? ["typescript", "jsx"]
      : ["typescript"];
  const proposals: ParserPlugin[] = [
    "decoratorAutoAccessors",
    "deprecatedImportAssert",
    "deferredImportEvaluation",
    "sourcePhaseImports",
  ];
  return (["decorators-legacy", "decorators"] as const).map((decorators) => ({
    sourceType: /\.m[jt]s$/.test(file) ? "module" : "unambiguous",
    allowReturnOutsideFunction: true,
    allowUndeclaredExports: true,
    plugins: [...language, decorators, ...proposals],
  }));
}

type Failure = ParseError & { syntaxPlugin?: string };

/** Babel's parser also reports what to TypeScript is a type error, and those do not stop a build. */
function isTypeError({ syntaxPlugin, reasonCode }: Failure): boolean {
  return syntaxPlugin === "typescript" && !/Expected|Unexpected|Empty/.test(reasonCode);
}

export function parseFile(text: string, file: string): File {
  const parsed = tryParsing(text, file);
  if ("severity" in parsed) throw buildError([parsed], file, text);
  return parsed;
}

export function tryParsing(text: string, file: string): File | Diagnostic {
  const failures: Failure[] = [];
  for (const options of parserOptionsFor(file)) {
    try {
      return load.parser().parse(text, options);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      const failure = error as Failure;
      const recovered = isTypeError(failure) ? recover(text, options) : undefined;
      if (recovered) return recovered;
      failures.push(failure);
    }
  }
  const [{ loc, message }] = failures.sort((a, b) => b.loc.index - a.loc.index) as [Failure];
  const at = { line: loc.line, column: loc.column + 1 };
  return diagnostic("error", at, "syntax-error", message.replace(/ \(\d+:\d+\)$/, ""));
}

function recover(text: string, options: ParserOptions): File | undefined {
  try {
    const ast = load.parser().parse(text, { ...options, errorRecovery: true });
    return ast.errors?.every(isTypeError) ? ast : undefined;
  } catch {
    return undefined;
  }
}
