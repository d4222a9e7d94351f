import { shapeOfParameter } from "../lower/signature.js";
import { enclosing, isKind, spanOf, textOf, withoutTypes } from "../syntax/nodes.js";
import { parametersOf } from "./argument.js";
import type { Finder } from "./context.js";
import { isParsed } from "./parsed.js";

const loops = ["ForStatement", "ForOfStatement", "ForInStatement", "WhileStatement", "DoStatement"];

/** `save(JSON.parse(text))`: only the caller knows that the argument was just parsed, and so is due a whole check. */
export const parsedArgumentFinder: Finder = {
  kinds: ["CallExpression", "NewExpression"],
  find(call, { checker, table, options, report, exemptionOf }) {
    const args = options.exhaustive ? [] : (call.arguments ?? []);
    args.forEach((argument, index) => {
      if (!isParsed(checker, argument) || checker.castOf(argument)) return;
      // A variable in a loop would be checked whole each time round.
      if (
        !isKind(checker, withoutTypes(checker, argument), "CallExpression", "AwaitExpression") &&
        enclosing(checker, call, ...loops)
      )
        return;
      if (args.slice(0, index).some((earlier) => isKind(checker, earlier, "SpreadElement"))) return;
      const signature = checker.resolvedSignatureOf(call);
      const fn = signature && checker.declarationOfSignature(signature);
      const parameter = fn?.body && checker.originOf(fn) === "project" ? parametersOf(fn)[index] : undefined;
      const annotation =
        parameter && !parameter.dotDotDotToken && !exemptionOf(parameter) && checker.annotationOf(parameter);
      if (!annotation) return;
      report({
        kind: "argument",
        node: argument,
        owner: fn!,
        declaration: parameter.name,
        path: parameter.name!.text ?? `arguments[${index}]`,
        expected: textOf(checker, annotation),
        shape: shapeOfParameter(table, checker.typeAt(parameter), annotation),
        whole: true,
        place: { at: "expression", span: spanOf(checker, argument), beyondBound: true },
      });
    });
  },
};
