import { perNode } from "../memoize.js";
import { isKind, type Node, type SourceFile } from "./node.js";
import { fileOf } from "./syntax.js";
import { initializerOf, isJavaScript, nameOf, statementOf } from "./tree.js";

export interface Tag {
  name: string;
  /** The rest of the tag's line. */
  text: string;
}

const none: readonly Tag[] = [];
const comment = /\s*(?:\/\/.*|\/\*[^]*?\*\/)/y;

/** The tags of the JSDoc comment that documents a declaration or statement. */
export const tagsOf = perNode((node: Node): readonly Tag[] => {
  const { text } = fileOf(node);
  const doc = sectionOfComment(node, text) ?? leadingComments(text, node.pos);
  if (!doc.includes("@")) return none;
  // A tag's text ends with its line, or at the next tag on that line.
  const tags = doc.matchAll(/(?<=^|\s|\/\*\*)@([\w-]+)(.*?)(?=\s@\w|\*\/$|$)/gm);
  return Array.from(tags, ([, name = "", rest = ""]) => ({ name, text: rest.trim() }));
});

/** The comment of a function that is a value stands before its variable, property or assignment. */
export function tagsOfFunction(fn: Node): readonly Tag[] {
  const { parent } = fn;
  const isAssigned = parent.is === "BinaryExpression" && parent.right === fn;
  const isHeld = initializerOf(parent) === fn || isAssigned || parent.is === "ExportAssignment";
  return [...(isHeld ? tagsOf(statementOf(parent)) : []), ...tagsOf(fn)];
}

function leadingComments(text: string, position: number): string {
  let found = "";
  comment.lastIndex = position === 0 && text.startsWith("#!") ? text.search(/$/m) : position;
  for (let match; (match = comment.exec(text));) {
    const doc = match[0].trimStart();
    // `a: number; /** … */` at the end of a line is about `a`.
    const isTrailing =
      match.index === position &&
      /^[;,][ \t]*\/\*.*\*\/[ \t]*\r?\n/.test(text.slice(position - 1, comment.lastIndex + 40)) &&
      !match[0].includes("\n");
    if (isTrailing) continue;
    // A comment that declares a type documents that type, and not the code after it.
    if (doc.startsWith("/**") && !/@(typedef|callback)\b/.test(doc)) found += `${doc}\n`;
  }
  return found;
}

const commentedKinds = [
  "TypeAliasDeclaration",
  "JSTypeAliasDeclaration",
  "JSDocTypedefTag",
  "JSDocCallbackTag",
  "JSDocEnumTag",
  "JSDocParameterTag",
] as const;

/**
 * A declaration that itself stands in a comment owns the tags up to the next declaration there. Tags at the head of the
 * comment belong to its first `@typedef`.
 */
function sectionOfComment(node: Node, text: string): string | undefined {
  const isProperty = isKind(node, ["PropertySignature", "JSDocPropertyTag"]);
  if (!(isProperty || isKind(node, commentedKinds)) || !isJavaScript(node)) return undefined;
  const at = (nameOf(node) ?? node).end;
  const [open, close] = [text.lastIndexOf("/**", at), text.indexOf("*/", at)];
  if (open < 0 || close < 0) return "";
  const declaration = /@(?:typedef|callback|prop(?:erty)?)\b/g;
  const before = text.slice(open, at);
  // A member of a type literal in braces has no tags of its own.
  if (isProperty && !before.match(declaration)?.at(-1)?.startsWith("@prop")) return "";
  const head = !isProperty && before.match(declaration)?.length === 1 ? before.split(declaration)[0] : "";
  return `${head}\n${text.slice(at, close).split(declaration)[0]}`;
}

/** The compiler ends a `@typedef`'s list of properties at the first tag that it does not know. */
export function hidesLaterProperties(declaration: Node): boolean {
  const { text } = fileOf(declaration);
  if (sectionOfComment(declaration, text) === undefined) return false;
  const at = (nameOf(declaration) ?? declaration).end;
  const rest = text.slice(at, text.indexOf("*/", at)).replace(/@(?:typedef|callback)\b[^]*/, "");
  const [first, ...later] = rest.match(/@\w+/g) ?? [];
  return !first?.startsWith("@prop") && later.some((tag) => tag.startsWith("@prop"));
}

export function isMarkedUnchecked(node: Node): boolean {
  return mentionsUnchecked(fileOf(node)) && tagsOf(node).some((tag) => tag.name === "unchecked");
}

const mentionsUnchecked = perNode((file: SourceFile) => file.text.includes("@unchecked"));
