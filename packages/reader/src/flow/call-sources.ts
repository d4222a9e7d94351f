// One step back across a call: from its result, and from a parameter of the function that it runs.
import type { Checker } from "../checker.js";
import { chainers, cloner, isCallTo, isStaticCall, reducers, relays } from "../knowledge/language.js";
import { isParser } from "../knowledge/outside.js";
import { argumentsOf, calledNameOf, calleeOf, receiverOf } from "../syntax/expressions.js";
import { isImplementation, parametersOf } from "../syntax/functions.js";
import type { Call, Node, Parameter } from "../syntax/node.js";
import { authorOf, fileOf, isExternal, isOwn } from "../syntax/syntax.js";
import { nameTextOf } from "../syntax/tree.js";
import { signatureCalledBy } from "./declarations.js";
import { isOpenEnded } from "./generics.js";
import { anyKey, callingsOf, mentionsAny, type Calling } from "./mentions.js";
import { elementIn, isSealed } from "./sources.js";
import type { Source, Step } from "./trace.js";

export function sourcesOfCall(checker: Checker, call: Call, { path }: Step): Source[] {
  const signature = signatureCalledBy(checker, call);
  const callee = calleeOf(call);
  if (isParser(call, signature) || callee.is === "ImportKeyword") return [];
  if (signature && !isOwn(signature) && isCallTo(call, [cloner]))
    return call.arguments.slice(0, 1).map((node) => ({ node, link: "derived" }));
  if (signature && isExternal(signature) && !chainers.includes(calledNameOf(call) ?? ""))
    return [callee, ...argumentsOf(call)].map((node) => ({ node, path: [], link: "given" }));
  if (signature && !isOwn(signature)) return relayedBy(call, signature, path);
  // The methods of an untyped value are most likely the language's, as in `JSON.parse(text).filter(…)`.
  const isUntypedMethod =
    !signature && call.is === "CallExpression" && relays.has(calledNameOf(call) ?? "") && receiverOf(call);
  if (isUntypedMethod) return relayedBy(call, undefined, path);
  const given = argumentsOf(call).map((node): Source => ({ node, path: [], link: "given" }));
  if (call.is === "NewExpression") return given;
  return [{ node: callee, path: [{ call }, ...path] }, ...(signature && isOpenEnded(checker, signature) ? given : [])];
}

function relayedBy(call: Call, signature: Node | undefined, path: Step["path"]): Source[] {
  const receiver = receiverOf(call);
  const isStatic =
    !receiver || call.is === "NewExpression" || Boolean(nameTextOf(signature?.parent)?.endsWith("Constructor"));
  const name = calledNameOf(call) ?? "";
  const ways = isStatic && name === "values" ? undefined : relays.get(name);
  const args = [...argumentsOf(call)];
  if (!ways) return (isStatic ? args : [receiver]).map((node) => ({ node, path: [], link: "derived" }));
  return ways.flatMap((way): Source[] => {
    if (way === "arguments") return args.map((node) => ({ node }));
    if (way === "object") return receiver ? [{ node: receiver }] : [];
    if (way === "element") return isStatic ? [] : [{ node: receiver, path: [anyKey, ...path], link: "derived" }];
    const { path: rest, link } = way === "mapped" ? elementIn(path) : { path, link: "same" as const };
    return args.map((node, index) => ({ node, path: [{ call, index }, ...rest], link }));
  });
}

/** What a parameter is given: by the call that the walk came through, or else by the calls in its own file. */
export function argumentsFor(checker: Checker, parameter: Parameter, { path, frames }: Step): Source[] {
  const fn = parameter.parent;
  if (!isImplementation(fn)) return [];
  const position = parametersOf(fn).indexOf(parameter);
  const depth = frames.findLastIndex((frame) => frame.fn === fn);
  const callings = depth < 0 ? callingsOf(checker, fn) : frames.slice(depth, depth + 1);
  const outer = frames.slice(0, Math.max(depth, 0));
  return callings.flatMap(({ call, index }): Source[] => {
    if (index !== undefined)
      return handedBy(checker, { call, index }, position, path).map((it) => ({ ...it, frames: outer }));
    // The guard of a written type stands between a function and its callers.
    if (depth < 0 && isSealed(checker, parameter)) return [];
    const args = [...argumentsOf(call)];
    if (parameter.dotDotDotToken)
      return args.slice(position).map((node) => ({ node, frames: outer, ...elementIn(path) }));
    const node = args.slice(0, position + 1).find((argument, at) => at === position || argument.is === "SpreadElement");
    return node ? [{ node, frames: outer }] : [];
  });
}

/** What a call that is given a function calls it with. */
function handedBy(
  checker: Checker,
  { call, index }: Required<Calling>,
  position: number,
  path: Step["path"],
): Source[] {
  const receiver = receiverOf(call);
  if (isCallTo(call, ["then", "catch"]))
    return receiver && index === 0 && isCallTo(call, ["then"]) ? [{ node: receiver }] : [];
  const signature = signatureCalledBy(checker, call);
  if (signature && authorOf(signature) !== "language") return [{ node: call, path: [], link: "given" }];
  const list = isStaticCall(call, "Array", "from") ? argumentsOf(call)[0] : receiver;
  return list && position === (isCallTo(call, reducers) ? 1 : 0) ? [{ node: list, path: [anyKey, ...path] }] : [];
}

/** The promise whose value a parameter is given, as the first one of a function that is passed to its `then`. */
export function promiseFor(checker: Checker, parameter: Parameter): Node | undefined {
  const fn = parameter.parent;
  const mayBe = isImplementation(fn) && parametersOf(fn)[0] === parameter && mentionsAny(fileOf(fn), ["then"]);
  const calling = mayBe
    ? callingsOf(checker, fn).find(({ call, index }) => index === 0 && isCallTo(call, ["then"]))
    : undefined;
  return calling && receiverOf(calling.call);
}
