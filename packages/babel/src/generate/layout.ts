const STRING = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`;
const REGEXP = String.raw`/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+/`;

/** Literals are matched only to be passed over. Generated code has no comment, template or division. */
const PIECE = new RegExp(
  String.raw`${STRING}|${REGEXP}|\bfor \(|\s*\{\}|\{\s*|\s*\}\s*|;\s*(?![\s}])| && (?=\(part = )`,
  "g",
);

/** Gives each statement and each member's test of generated functions a line, for a debugger to step through. */
export function layOut(source: string): string {
  let depth = 0;
  let inLoopHead = 0;
  const line = (extra = 0) => `\n${"  ".repeat(depth + extra)}`;
  return source.replace(PIECE, (piece) => {
    switch (piece.trim()) {
      case "for (":
        inLoopHead = 2;
        return piece;
      case ";":
        return inLoopHead-- > 0 ? piece : `;${line()}`;
      case "{":
        depth++;
        return `{${line()}`;
      case "}":
        depth--;
        return `${line()}}${depth === 0 ? "\n" : " "}`;
      case "&&":
        return ` &&${line(1)}`;
      default:
        return piece;
    }
  });
}
