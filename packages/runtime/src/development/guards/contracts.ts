import { load, type Table } from "../module.js";
import { observer } from "../observer.js";
import { noteRun } from "../report/history.js";
import { shownValue } from "../report/preview.js";
import { typewardenRelay } from "../report/relay.js";
import { report } from "../report/report.js";
import { isSecret, secrecyOf } from "../report/secrets.js";
import { state } from "../../production/state.js";
import { isObject } from "../../production/values/kind.js";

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
  const holds = "value" in outcome && outcome.value;
  if (holds && !observer()) return;
  const module = load(table);
  const site = during ? { ...module.siteAt(index), subject: during.subject } : module.siteAt(index);
  noteRun(module, site);
  if (holds) return;

  const secrecy = secrecyOf(module.settings);
  const values = terms.flatMap(([text, term]) => {
    const found = evaluate(term, frame);
    return "value" in found ? `${text} = ${shownValue(found.value, [text], secrecy)}` : [];
  });
  if ("error" in outcome) {
    const { error } = outcome;
    const isReadable =
      error instanceof Error && secrecy !== "all" && !isSecret(error.message, [site.expected], secrecy);
    values.push(
      `an exception (${isReadable ? `${error.name}: ${error.message.slice(0, 120)}` : shownValue(error, [site.expected], secrecy)})`,
    );
  }
  const received = values.join(", ");
  const { path, expected } = site;
  const fault = {
    path,
    pathPattern: path,
    expected,
    received,
    detail: `expected ${expected}${received && `, got ${received}`}`,
  };
  report({ module, site, frame }, [{ key: { pathPattern: path, expected }, describe: () => fault }]);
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
