import type * as t from "@babel/types";
import { extname } from "node:path";
import type { Host } from "../api.js";
import { identifier, parseStatements, string } from "../ast.js";
import type { Unit } from "./unit.js";

export const RUNTIME = "typewarden/runtime";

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
export function addRuntimeImport({ output, keys }: Unit, program: t.Program, format: Format): void {
  const names = [...output.helpers].sort();
  if (names.length === 0) return;
  let node: t.Statement;
  if (format === "esm") {
    const specifiers = names.map((name): t.ImportSpecifier => ({
      type: "ImportSpecifier",
      imported: identifier(name),
      local: identifier(output.prefix + name),
    }));
    node = { type: "ImportDeclaration", specifiers, source: string(RUNTIME) };
    program.sourceType = "module";
  } else {
    const required = `require("${RUNTIME}")`;
    const source =
      format === "cjs" ? required : `typeof require === "function" ? ${required} : globalThis.typewardenRuntime`;
    node = parseStatements(
      `var { ${names.map((name) => `${name}: ${output.prefix}${name}`).join(", ")} } = ${source};`,
      keys,
    )[0]!;
  }
  // Some tools look for their pragma only before the first statement.
  const comments = program.body[0]?.leadingComments ?? [];
  const pragmas = comments.findLastIndex(({ value }) =>
    /@(jsx|ts-nocheck|(vitest|jest)-environment|license)|^\/\s*</.test(value),
  );
  if (pragmas >= 0) node.leadingComments = comments.splice(0, pragmas + 1);
  program.body.unshift(node);
}
