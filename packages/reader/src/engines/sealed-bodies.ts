// Other files know a function by its written return type, and never look at the code behind it. So an edit there is
// no reason to read them again.
import type { Span } from "@typewarden/shape";

/** What both compilers' nodes have in common. */
interface Node {
  kind: number;
  pos: number;
  end: number;
  body?: Node;
  type?: Node;
  name?: Node;
  typeParameters?: readonly Node[];
  forEachChild(visit: (child: Node) => void): unknown;
}

type Kinds = Record<
  "FunctionDeclaration" | "MethodDeclaration" | "GetAccessor" | "FunctionExpression" | "ArrowFunction",
  number
>;

const RETURNS_TAG = /@returns?\s*\{([^@]*)\}/;

/** In JavaScript, these declare something from inside a body. */
const DECLARING = /\b(?:this|exports|prototype)\b|@(?:typedef|callback|import)\b/;

/** The bodies of the outermost functions whose return type says all there is to know of their results. */
export function sealedBodiesOf(source: object, text: string, isJavaScript: boolean, kinds: Kinds): Span[] {
  const { FunctionDeclaration, MethodDeclaration, GetAccessor, FunctionExpression, ArrowFunction } = kinds;
  const functions = [FunctionDeclaration, MethodDeclaration, GetAccessor, FunctionExpression, ArrowFunction];
  const textOf = ({ pos, end }: Node) => text.slice(pos, end);
  const bodies: Span[] = [];

  function returnTypeOf(node: Node, body: Node): string | undefined {
    if (!isJavaScript) return node.type && textOf(node.type);
    const comment = /^\s*\/\*\*(?:(?!\*\/)[^])*\*\/(?!\s*\/\*)/.exec(text.slice(node.pos, body.pos))?.[0] ?? "";
    return DECLARING.test(textOf(body)) || text.includes("@template") ? undefined : RETURNS_TAG.exec(comment)?.[1];
  }

  function visit(node: Node, outer: string[]): void {
    const own = node.typeParameters;
    const generics = own ? [...outer, ...Array.from(own, (it) => textOf(it.name ?? it).trim())] : outer;
    const body = functions.includes(node.kind) ? node.body : undefined;
    if (!body) return void node.forEachChild((child) => void visit(child, generics));
    const words = returnTypeOf(node, body)?.match(/[\p{ID_Continue}$]+|\*|\?(?!:)/gu);
    const isOpen = (word: string) => /^(?:any|unknown|this|infer|in|\*|\?)$/.test(word) || generics.includes(word);
    // Where a name follows on the body's last line, an edit could move its column.
    const endsLine = /^[^\w\r\n]*(?:[\r\n]|$)/.test(text.slice(body.end, body.end + 80));
    if (words && !words.some(isOpen) && endsLine) bodies.push([body.pos, body.end]);
  }

  visit(source as Node, []);
  return bodies;
}
