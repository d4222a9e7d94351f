import type { NodePath, types as t } from "@babel/core";
import { itemAt, present } from "@typewarden/shape";
import { CannotEdit } from "../../errors.js";
import { print } from "./print.js";
import { endOf, endOfLine, nodesOf, startOf, type Source } from "./source.js";

const name = "typewarden";

/** Whether the code names an entry point, other than in a comment or in an import that nothing uses. */
export function uses({ program }: Source, entry: string): boolean {
  return nodesOf(program, "StringLiteral").some(
    (literal) => literal.node.value === entry && (importedAs(literal)?.referenced ?? true),
  );
}

/** Imports a plugin after the file's other imports, and returns its name. */
export function importPlugin(source: Source, entry: string): string {
  const { program, style } = source;
  const unused = nodesOf(program, "StringLiteral").find((literal) => literal.node.value === entry);
  const local = unused && importedAs(unused)?.identifier.name;
  if (local) return local;
  if (program.scope.hasBinding(name)) throw new CannotEdit(`it has its own "${name}"`);

  const from = print(entry, style);
  addAtTop(source, isModule(source) ? `import ${name} from ${from}` : `const ${name} = require(${from})`);
  return name;
}

export function isModule({ program }: Source): boolean {
  return program.get("body").some((it) => it.isExportDeclaration() || isValueImport(it));
}

/** The project's own files that a file imports or requires, each with the places that use it. */
export function localImportsOf({ program }: Source): { specifier: string; references: NodePath[] }[] {
  return nodesOf(program, "StringLiteral")
    .filter((literal) => literal.node.value.startsWith("."))
    .map((literal) => ({ specifier: literal.node.value, references: importedAs(literal)?.referencePaths ?? [] }));
}

export function importedAs({ parentPath: parent, scope }: NodePath<t.StringLiteral>) {
  const declaration = isRequire(parent) ? present(parent.parentPath) : parent;
  if (!declaration.isImportDeclaration() && !(declaration !== parent && declaration.isVariableDeclarator())) return;
  const [local] = Object.keys(declaration.getBindingIdentifiers());
  return local === undefined ? undefined : scope.getBinding(local);
}

function addAtTop({ text, program, style, edits }: Source, code: string): void {
  const body = program.get("body");
  const firstOther = body.findIndex((statement) => !isImport(statement));
  const last = body[firstOther - 1];
  if (last) return void edits.appendLeft(endOfLine(text, endOf(last.node)), style.newline + code + style.semicolon);

  // A JSDoc comment right above the first statement belongs to it.
  const first = itemAt(body, 0).node;
  const { leadingComments } = first;
  const comment = leadingComments?.at(-1);
  const isItsOwn = comment?.value.startsWith("*") && !/\n\s*\n/.test(text.slice(endOf(comment), startOf(first)));
  edits.appendLeft(
    comment && isItsOwn ? startOf(comment) : startOf(first),
    code + style.semicolon + style.newline.repeat(2),
  );
}

export function isImport(statement: NodePath): boolean {
  if (statement.isImportDeclaration()) return true;
  return statement.isVariableDeclaration() && isRequire(statement.get("declarations.0.init") as NodePath);
}

function isValueImport(statement: NodePath): boolean {
  return statement.isImportDeclaration() && statement.node.importKind !== "type";
}

function isRequire(path: NodePath): boolean {
  return path.isCallExpression() && path.get("callee").isIdentifier({ name: "require" });
}
