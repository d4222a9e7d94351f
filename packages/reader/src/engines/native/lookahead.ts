// The reader asks about one node at a time, and a round trip for each would cost more than all the answers. But what it
// asks about one node, it tends to ask about every node that stands in the same sort of place, in this file and the next.
import { memoize } from "../../memoize.js";
import type { Node } from "../../syntax/node.js";
import { isOwn } from "../../syntax/syntax.js";
import { nodesIn } from "../../syntax/tree.js";
import { authorOfFile } from "../author.js";
import type { Question } from "./questions.js";
import type { Requests } from "./requests.js";
import type { Api, Ast, Server } from "./server.js";

/** Another file's answers may be dropped before that file is read, so they are fetched early only if they are few. */
const SMALL_FILE_CHARACTERS = 10_000;

export function lookahead(server: Server, ask: Requests, beingRead: () => Ast.SourceFile | undefined) {
  const { sync, ast } = server;
  const sortOf = (node: Ast.Node) =>
    `${node.kind} ${node.parent?.kind} ${Reflect.get(node.parent ?? node, "name") === node}`;
  const nodesBySort = memoize((file: Ast.SourceFile) => {
    const found = new Map<string, Ast.Node[]>();
    const nodes = isOwn(file as unknown as Node) && !file.isDeclarationFile ? nodesIn(file as unknown as Node) : [];
    for (const node of nodes as unknown as Ast.Node[])
      if (!found.get(sortOf(node))?.push(node)) found.set(sortOf(node), [node]);
    return found;
  });

  /** The questions that have been asked about each sort of node. */
  const usualQuestions = memoize((_sort: string) => new Set<(node: Ast.Node) => void>());

  const askTheUsual = memoize((file: Ast.SourceFile) => {
    for (const [sort, nodes] of nodesBySort(file)) for (const askSoon of usualQuestions(sort)) nodes.forEach(askSoon);
  });

  /** `follow` names the questions that tend to come next. */
  function ahead<Answer>(question: Question<Ast.Node, Answer>, follow?: (answer: Answer, node: Ast.Node) => void) {
    const askSoon = (node: Ast.Node) => question.soon(node, follow && ((answer) => follow(answer, node)));
    return (node: Ast.Node): Answer => {
      if (!question.wasAsked(node)) {
        const file = node.getSourceFile();
        if (file !== beingRead() && file.end > SMALL_FILE_CHARACTERS) return (askSoon(node), question(node));
        usualQuestions(sortOf(node)).add(askSoon);
        askTheUsual(file);
        [node, ...(nodesBySort(file).get(sortOf(node)) ?? [])].forEach(askSoon);
      }
      return question(node);
    };
  }

  const followed = new Set<Api.Symbol>();

  function expectTarget(symbol: Api.Symbol | undefined): void {
    if (!symbol || followed.has(symbol)) return;
    followed.add(symbol);
    if (symbol.flags & sync.SymbolFlags.Alias) return ask.aliasTargetOf.soon(symbol, expectTarget);
    if (!(symbol.flags & sync.SymbolFlags.TypeAlias)) return;
    if (authorOfFile(symbol.declarations[0]?.path ?? "", server.isLib) !== "project") return;
    for (const node of ask.declarationsOf(symbol)) {
      const { type } = node as Partial<Ast.TypeAliasDeclaration>;
      if (type) expectNamesIn(type);
    }
  }

  /** The reader looks up the names in an annotation, but not those of its members and signatures. */
  function expectNamesIn(node: Ast.Node): void {
    if (ast.isTypeLiteralNode(node) || ast.isFunctionTypeNode(node) || ast.isConstructorTypeNode(node)) return;
    if (ast.isTypeReferenceNode(node)) ask.namedBy.soon(node.typeName, expectTarget);
    if (ast.isImportTypeNode(node) && node.qualifier) ask.namedBy.soon(node.qualifier, expectTarget);
    node.forEachChild(expectNamesIn);
  }

  function expectSignature(signature: Api.Signature): void {
    ask.returnTypeOf.soon(signature);
    ask.symbolsOfParameters.soon(signature, (symbols) => symbols.forEach((it) => ask.typeOfSymbol.soon(it)));
  }

  /** Of most expressions the reader only asks what sort of type they have. */
  function expectName(type: Api.Type | undefined): void {
    if (type && type.flags & sync.TypeFlags.Object) ask.symbolOfType.soon(type);
    if (type?.isTypeReference()) ask.argumentsOf.soon(type);
    if (type?.isUnionType()) ask.constituentsOf.soon(type, (arms) => arms.forEach(expectName));
  }

  const annotationType = ahead(ask.typeAt, (type, node) => (expectName(type), expectNamesIn(node)));
  const typeAt = ahead(ask.typeAt, expectName);
  return {
    expectSignature,
    typeAt,
    typeFromAnnotation: (node: Ast.Node) =>
      (ask.typeQuestionFor(node) === ask.typeAt ? annotationType : ask.typeQuestionFor(node))(node),
    contextualTypeAt: ahead(ask.contextualTypeAt),
    namedBy: ahead(ask.namedBy, expectTarget),
    signatureOf: ahead(ask.signatureOf, (signature) => signature && expectSignature(signature)),
    resolvedSignatureOf: ahead(ask.resolvedSignatureOf),
  };
}
