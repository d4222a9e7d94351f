import type * as t from "@babel/types";
import { extname } from "node:path";
import { itemAt } from "@typewarden/shape";
import type { Host } from "../api.js";
import { identifier, parseStatements, someNode, statement, string, type VisitorKeys } from "../ast.js";
import { callHelper } from "../generate/output.js";
import { hiddenStatement } from "./hidden.js";
import { declareLoaded } from "./portable.js";
import type { Unit } from "./unit.js";

const RUNTIME = "typewarden/runtime";

/** Has only what validators need, for a program that is not bundled or whose bundler cannot drop unused code. */
const PRODUCTION_RUNTIME = "typewarden/runtime/production";

/** The export by which a runtime says that it can run what this release emits. */
const FORMAT = "format3_orRebuild";

/** A pipeline may run the plugin twice, as a bundler's adapter and in its Babel config. */
export function isGuarded(program: t.Program, text: string, keys: VisitorKeys): boolean {
  return text.includes(FORMAT) && someNode(program, keys, (node) => node.type === "Identifier" && node.name === FORMAT);
}

/** A classic script shares its top-level names with every other, and may have no `require`. */
export type Format = "esm" | "cjs" | "script";

/** An `import` would make a CommonJS file strict, or break it; `require` does not exist in a module. */
export function formatOf(program: t.Program, globals: object, file: string, packageType: unknown, host: Host): Format {
  const isModuleSyntax = (node: t.Statement) => {
    const { importKind, exportKind } = node as { importKind?: string; exportKind?: string };
    return /^(Import|Export)\w*Declaration$/.test(node.type) && importKind !== "type" && exportKind !== "type";
  };
  if (program.body.some(isModuleSyntax) || /^\.m[jt]s$/.test(extname(file))) return "esm";
  const isCommonJs = program.body.some(
    ({ type }) => type === "TSExportAssignment" || type === "TSImportEqualsDeclaration",
  );
  if (
    isCommonJs ||
    /^\.c[jt]s$/.test(extname(file)) ||
    ["require", "module", "exports"].some((name) => name in globals)
  )
    return "cjs";
  if (host.moduleFormat) return host.moduleFormat;
  if (packageType === "module" && program.sourceType === "module") return "esm";
  return program.sourceType === "script" ? "script" : packageType === "commonjs" ? "cjs" : "esm";
}

/** The runtime loads first and imports nothing of the program, so the order of the program's own modules is kept. */
export function addRuntimeImport(unit: Unit, program: t.Program, format: Format): void {
  const { output, keys, guards, settings } = unit;
  if (output.helpers.size === 0) return;
  const address = settings.collectorUrl ? [string(settings.collectorUrl)] : [];
  const reporting =
    settings.isUnderCheck && !settings.production ? [callHelper(output, "reportToCheck", ...address)] : [];
  // On an older runtime, the first import that is missing is the one that the error names.
  const names = [FORMAT, ...[...output.helpers].sort()];
  // The code that previews a value belongs to the guards.
  const runtime = settings.production && settings.redact !== false ? PRODUCTION_RUNTIME : RUNTIME;
  const node = importOf(runtime, new Map(names.map((name) => [name, output.prefix + name])), format, keys);
  if (format === "esm") program.sourceType = "module";
  // Some tools look for their pragma only before the first statement.
  const comments = program.body[0]?.leadingComments ?? [];
  const pragmas = comments.findLastIndex(({ value }) =>
    /@(jsx|ts-nocheck|(vitest|jest)-environment|license)|^\/\s*</.test(value),
  );
  if (pragmas >= 0) node.leadingComments = comments.splice(0, pragmas + 1);
  const start = [callHelper(output, FORMAT), ...reporting].map(statement);
  if (unit.hasHoistedCalls && guards.isUsed) start.push(declareLoaded(unit));
  const shapes = Array.from(guards.shared?.imports ?? [], ([specifier, name]) =>
    importOf(specifier, new Map([["types", name]]), format, keys),
  );
  program.body.unshift(node, ...shapes, ...(settings.production ? start : start.map(hiddenStatement)));
}

/** `variables` has the variable that each imported name gets. */
function importOf(specifier: string, variables: Map<string, string>, format: Format, keys: VisitorKeys): t.Statement {
  if (format === "esm") {
    const specifiers = Array.from(variables, ([name, variable]): t.ImportSpecifier => {
      return { type: "ImportSpecifier", imported: identifier(name), local: identifier(variable) };
    });
    return { type: "ImportDeclaration", specifiers, source: string(specifier) };
  }
  const required = `require(${JSON.stringify(specifier)})`;
  const source =
    format === "cjs" ? required : `typeof require === "function" ? ${required} : globalThis.typewardenRuntime`;
  const bindings = Array.from(variables, ([name, variable]) => `${name}: ${variable}`).join(", ");
  return itemAt(parseStatements(`var { ${bindings} } = ${source};`, keys), 0);
}
