import { load, type Table } from "../module.js";
import { isRedacted } from "../report/finding.js";
import { preview } from "../report/preview.js";
import { typewardenRelay } from "../report/relay.js";
import { report } from "../report/report.js";
import { state } from "../../production/state.js";
import { isObject, kindOf } from "../../production/values/kind.js";

type Outcome = { value: unknown } | { error: unknown };

/** Contracts are off while one is evaluated, so that it may call the function that it is about. */
function evaluate(expression: () => unknown, from: object): Outcome {
  state.inContract = true;
  try {
    return { value: typewardenRelay(from, expression, []) };
  } catch (error) {
    return { error };
  } finally {
    state.inContract = false;
  }
}

/** Evaluates the operand of `old()` on entry. If that throws, it throws again only where the postcondition uses it. */
export function old(expression: () => unknown): () => unknown {
  const outcome = state.inContract ? undefined : evaluate(expression, old);
  return () => {
    if (outcome && "error" in outcome) throw outcome.error;
    return outcome?.value;
  };
}

/** Whether contracts apply to a call that begins now. An async function remembers the answer until it ends. */
export function contractsApply(): boolean {
  return !state.inContract;
}

/** `terms` are the names in the expression, for the message. `during` is the call after which an invariant is checked. */
export function contract(
  table: Table,
  index: number,
  expression: () => unknown,
  terms: [text: string, value: () => unknown][],
  during?: Call,
): void {
  if (state.inContract) return;
  const frame = during?.frame ?? contract;
  const outcome = evaluate(expression, frame);
  if ("value" in outcome && outcome.value) return;
  const { settings, siteAt } = load(table);
  const site = during ? { ...siteAt(index), subject: during.subject } : siteAt(index);
  const show = isRedacted(settings) ? kindOf : preview;
  const values = terms.flatMap(([text, term]) => {
    const found = evaluate(term, frame);
    return "value" in found ? `${text} = ${show(found.value)}` : [];
  });
  const thrown =
    "error" in outcome &&
    (outcome.error instanceof Error && !isRedacted(settings)
      ? `${outcome.error.name}: ${outcome.error.message.slice(0, 120)}`
      : show(outcome.error));
  const received = [...values, ...(thrown ? [`an exception (${thrown})`] : [])].join(", ");
  const { path, expected } = site;
  const detail = `expected ${expected}${received && `, got ${received}`}`;
  report({ settings, site, finding: { path, pathPattern: path, expected, received }, detail }, frame);
}

interface Call {
  subject: string;
  frame: object;
}

interface Watched {
  checks: ((during: Call) => void)[];
  /** The public calls under way. Construction counts as one. */
  calls: number;
}

function registry<Value>(): WeakMap<object, Value> {
  return (state.invariants ??= new WeakMap()) as WeakMap<object, Value>;
}

/** The first constructor to start for a class is the last to finish, and so the one after which invariants hold. */
export function constructing(target: object, id: string): void {
  if (!registry().has(target)) registry().set(target, id);
}

/** `isWhole` is false under a subclass that has no guards, which may have yet to set its fields. */
export function constructed(
  self: object,
  target: object,
  id: string,
  isWhole: boolean,
  subject: string,
  check?: (during: Call) => void,
): void {
  const watched = registry<Watched>().get(self) ?? { checks: [], calls: 1 };
  registry().set(self, watched);
  if (check) watched.checks.push(check);
  if (registry().get(target) !== id) return;
  if (isWhole) finish(watched, { subject, frame: constructed });
  else watched.calls--;
}

export function calling(self: unknown): Watched | undefined {
  const watched = isObject(self) ? registry<Watched>().get(self) : undefined;
  if (typeof watched !== "object") return undefined;
  watched.calls++;
  return watched;
}

/** Without a subject the call has thrown, and its error is not to be hidden behind ours. */
export function called(watched: Watched | undefined, subject?: string): void {
  if (watched && subject) finish(watched, { subject, frame: called });
  else if (watched) watched.calls--;
}

function finish(watched: Watched, call: Call): void {
  if (--watched.calls === 0) for (const check of watched.checks) check(call);
}
