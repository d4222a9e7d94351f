import { traverse, type NodePath, type types as t } from "@babel/core";
import MagicString from "magic-string";
import { parseFile } from "@typewarden/babel";
import { CannotEdit, isUserError } from "../../errors.js";

/** A config being edited. Text is only ever put in at a node's offsets, so all else stays byte for byte. */
export interface Source {
  text: string;
  program: NodePath<t.Program>;
  style: Style;
  edits: MagicString;
}

export interface Style {
  isJson: boolean;
  quote: string;
  semicolon: string;
  newline: string;
  indent: string;
}

/** JSON is edited as the module that exports it. */
const jsonPrefix = "export default ";

export function isScript(file: string): boolean {
  return /\.[cm]?[jt]s$/.test(file);
}

export function sourceOf(file: string, original: string): Source {
  const isJson = !isScript(file);
  const text = isJson ? jsonPrefix + original : original;
  const program = programOf(text, isJson ? `${file}.js` : file);
  return { text, program, edits: new MagicString(text), style: styleOf(text, program, isJson) };
}

export function editSource(file: string, original: string, edit: (source: Source) => void): string {
  const source = sourceOf(file, original);
  edit(source);
  return source.edits.toString().slice(source.style.isJson ? jsonPrefix.length : 0);
}

export function nodesOf<Type extends t.Node["type"]>(within: NodePath, type: Type) {
  const found: NodePath<Extract<t.Node, { type: Type }>>[] = [];
  within.traverse({ [type]: (path: NodePath) => void found.push(path as never) });
  return found;
}

export function startOf({ start }: t.Node | t.Comment): number {
  return start ?? 0;
}

export function endOf({ end }: t.Node | t.Comment): number {
  return end ?? 0;
}

export function spanOf(node: t.Node | t.Comment): [start: number, end: number] {
  return [startOf(node), endOf(node)];
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset) + 1))?.[0] ?? "";
}

/** The offset past the comments that end a node's line, or `offset` itself if more code follows on that line. */
export function endOfLine(text: string, offset: number): number {
  const rest = /^(?:[ \t]|\/\*(?:(?!\*\/).)*\*\/)*(?:\/\/.*)?(?=\r?\n|$)/.exec(text.slice(offset));
  return offset + (rest?.[0].length ?? 0);
}

function programOf(text: string, file: string): NodePath<t.Program> {
  let program!: NodePath<t.Program>;
  try {
    traverse(parseFile(text, file), { Program: (path) => void (program = path) });
  } catch (error) {
    throw isUserError(error) ? new CannotEdit("it has a syntax error") : error;
  }
  return program;
}

function styleOf(text: string, program: NodePath<t.Program>, isJson: boolean): Style {
  const [literal] = nodesOf(program, "StringLiteral");
  return {
    isJson,
    quote: literal ? text.charAt(startOf(literal.node)) : '"',
    semicolon: program.node.body.some((node) => text[endOf(node) - 1] === ";") ? ";" : "",
    newline: text.includes("\r\n") ? "\r\n" : "\n",
    indent: /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? "  ",
  };
}
