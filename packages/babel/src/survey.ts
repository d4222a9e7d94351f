import type { Node, Program } from "@babel/types";
import { extname } from "node:path";
import { someNode, spanOf, type VisitorKeys } from "./ast.js";

const typeTag = /\/\*\*[^]*?@(param|arg|argument|returns?|yields?|type|this|overload|satisfies|invariant)\b|@ts-check/;

/** An import by a relative path, or by one of the usual aliases, which no package's name looks like. */
const ownImport = /\b(?:from|import|require)[\s(]*["'](?:[.#~$]|@\/)/;

/**
 * Whether a file may have a site. If not, it needs no type checker. `isChecked` says that the compiler checks the file
 * whatever its comments say, as it does TypeScript.
 */
export function mayHaveSites(
  program: Program,
  text: string,
  isChecked: boolean,
  inferred: boolean,
  keys: VisitorKeys,
): boolean {
  if (!isChecked && text.includes("/**") ? typeTag.test(text) : text.includes("@ts-check")) return true;
  // Another file's `Promise<User>` is checked where it is received, so plain JavaScript needs guards there too.
  const mayReceive = !isChecked && ownImport.test(text);
  const isSite = (node: Node): boolean | "skip" => {
    switch (node.type) {
      case "ClassDeclaration":
      case "ClassExpression":
        // It may inherit an invariant.
        return Boolean(node.superClass) && node.body.body.length > 0 && /\bimport\b|\brequire\(|@invariant/.test(text);
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
      case "ClassMethod":
      case "ClassPrivateMethod":
      case "ObjectMethod":
        return inferred;
      case "TSInterfaceDeclaration":
      case "TSTypeAliasDeclaration":
        return "skip";
      case "TSTypeAnnotation":
        return !/^TS(Any|Unknown|Void)Keyword$/.test(node.typeAnnotation.type);
      case "TSAsExpression":
      case "TSTypeAssertion":
      case "TSSatisfiesExpression":
        return !/^(const|any|unknown)$/.test(text.slice(...spanOf(node.typeAnnotation)));
      case "AwaitExpression":
        return isChecked || mayReceive;
      case "ForOfStatement":
        return isChecked || (mayReceive && node.await);
      case "MemberExpression":
      case "OptionalMemberExpression":
        return isChecked || (mayReceive && node.property.type === "Identifier" && node.property.name === "then");
      case "CallExpression":
      case "NewExpression":
      case "OptionalCallExpression":
      case "ObjectPattern":
      case "TSNonNullExpression":
        // The type may be written in another file.
        return isChecked;
      default:
        return "declare" in node && node.declare ? "skip" : false;
    }
  };
  return someNode(program, keys, isSite);
}

/** The name under which the checker reads a file, which must have the extension of the syntax that Babel found in it. */
export function nameForChecker(file: string, program: Program, parsesTypeScript: boolean, keys: VisitorKeys): string {
  const extension = extname(file);
  if (/^\.[cm]?tsx?$/.test(extension)) return file;
  const has = (prefix: string) => someNode(program, keys, ({ type }) => type.startsWith(prefix));
  if (parsesTypeScript && has("TS")) return `${file}.${has("JSX") ? "tsx" : "ts"}`;
  return extension ? file : `${file}.js`;
}

/** Compiled single-file components keep comments whose types no longer describe the code, and Flow is not TypeScript. */
export function isReadable(file: string, text: string): boolean {
  const isScript = /^(\.[cm]?[jt]sx?|\.es6?|)$/.test(extname(file)) && !/\.d\.[cm]?ts$/.test(file);
  return isScript && !/^\s*(\/\/|\/?\*+)\s*@flow\b/m.test(text.slice(0, 2000));
}
