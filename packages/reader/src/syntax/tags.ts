import type { Checker, Node, SourceFile } from "../checker.js";
import { perChecker } from "../memoize.js";
import { isJavaScript, isKind } from "./nodes.js";

export interface Tag {
  name: string;
  /** The rest of the tag's line. */
  text: string;
}

const none: readonly Tag[] = [];
const comment = /\s*(?:\/\/.*|\/\*[^]*?\*\/)/y;

/** The tags of the JSDoc comment that documents a declaration or statement. */
export const tagsOf = perChecker((checker, node: Node): readonly Tag[] => {
  const { text } = checker.fileOf(node);
  const doc = sectionOfComment(checker, node, text) ?? leadingComments(text, node.pos);
  if (!doc.includes("@")) return none;
  // A tag's text ends with its line, or at the next tag on that line.
  const tags = doc.matchAll(/(?<=^|\s|\/\*\*)@([\w-]+)(.*?)(?=\s@\w|\*\/$|$)/gm);
  return Array.from(tags, ([, name, rest]) => ({ name: name!, text: rest!.trim() }));
});

/** The comment of a function that is a value stands before its variable, property or assignment. */
export function tagsOfFunction(checker: Checker, fn: Node): readonly Tag[] {
  const { parent } = fn;
  const holder = isKind(checker, parent, "VariableDeclaration") ? parent.parent.parent : parent;
  const isHeld = parent.initializer === fn || parent.right === fn || isKind(checker, parent, "ExportAssignment");
  return [...(isHeld ? tagsOf(checker, holder) : []), ...tagsOf(checker, fn)];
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

/**
 * A declaration that itself stands in a comment owns the tags up to the next declaration there. Tags at the head of the
 * comment belong to its first `@typedef`.
 */
function sectionOfComment(checker: Checker, node: Node, text: string): string | undefined {
  const kind = checker.kindOf(node);
  if (!/^JSDoc|TypeAlias|PropertySignature/.test(kind) || !isJavaScript(checker, node)) return undefined;
  const at = (node.name ?? node).end;
  const [open, close] = [text.lastIndexOf("/**", at), text.indexOf("*/", at)];
  if (open < 0 || close < 0) return "";
  const declaration = /@(?:typedef|callback|prop(?:erty)?)\b/g;
  const before = text.slice(open, at);
  const isProperty = kind.includes("Property");
  // A member of a type literal in braces has no tags of its own.
  if (isProperty && !before.match(declaration)?.at(-1)?.startsWith("@prop")) return "";
  const head = !isProperty && before.match(declaration)?.length === 1 ? before.split(declaration)[0] : "";
  return `${head}\n${text.slice(at, close).split(declaration)[0]}`;
}

/** The compiler ends a `@typedef`'s list of properties at the first tag that it does not know. */
export function hidesLaterProperties(checker: Checker, declaration: Node): boolean {
  const { text } = checker.fileOf(declaration);
  if (sectionOfComment(checker, declaration, text) === undefined) return false;
  const at = (declaration.name ?? declaration).end;
  const rest = text.slice(at, text.indexOf("*/", at)).split(/@(?:typedef|callback)\b/)[0]!;
  const [first, ...later] = rest.match(/@\w+/g) ?? [];
  return !first?.startsWith("@prop") && later.some((tag) => tag.startsWith("@prop"));
}

export function isMarkedUnchecked(checker: Checker, node: Node): boolean {
  return (
    mentionsUnchecked(checker, checker.fileOf(node)) && tagsOf(checker, node).some((tag) => tag.name === "unchecked")
  );
}

const mentionsUnchecked = perChecker((_, file: SourceFile) => file.text.includes("@unchecked"));
