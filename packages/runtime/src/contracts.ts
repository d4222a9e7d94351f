import { guardKinds, siteKinds } from "../../shape/src/packed.js";
import { isObject } from "./checks/read.js";
import { isRedacted } from "./explain/describe.js";
import { load, type Table } from "./explain/module.js";
import { kindOfValue, preview } from "./explain/preview.js";
import { report } from "./report.js";
import { state } from "./state.js";

type Outcome = { value: unknown } | { error: unknown };

/** Contracts are off while one is evaluated, so that it may call the function that it is about. */
function evaluate(expression: () => unknown): Outcome {
  state.inContract = true;
  try {
    return { value: expression() };
  } catch (error) {
    return { error };
  } finally {
    state.inContract = false;
  }
}

/** Evaluates the operand of `old()` on entry. If that throws, it throws again only where the postcondition uses it. */
export function old(expression: () => unknown): () => unknown {
  const outcome = state.inContract ? undefined : evaluate(expression);
  return () => {
    if (outcome && "error" in outcome) throw outcome.error;
    return outcome?.value;
  };
}

/** Whether contracts apply to a call that begins now. An async function remembers the answer until it ends. */
export function contractsApply(): boolean {
  return !state.inContract;
}

const deeds = ["was called against its precondition", "broke its postcondition", "broke an invariant"];

/** `terms` are the names in the expression, for the message. `during` is the call after which an invariant is checked. */
export function contract(
  table: Table,
  index: number,
  expression: () => unknown,
  terms: [text: string, value: () => unknown][],
  during?: Call,
): void {
  if (state.inContract) return;
  const outcome = evaluate(expression);
  if ("value" in outcome && outcome.value) return;
  const module = load(table);
  const site = [...module.sites[index]!] as (typeof module.sites)[number];
  if (during) site[1] = during.subject;
  const show = isRedacted(module) ? kindOfValue : preview;
  const values = terms.flatMap(([text, term]) => {
    const found = evaluate(term);
    return "value" in found ? `${text} = ${show(found.value)}` : [];
  });
  const thrown =
    "error" in outcome &&
    (outcome.error instanceof Error && !isRedacted(module)
      ? `${outcome.error.name}: ${outcome.error.message.slice(0, 120)}`
      : show(outcome.error));
  const received = [...values, ...(thrown ? [`an exception (${thrown})`] : [])].join(", ");
  const finding = { kind: siteKinds[site[0]]!, path: site[2], pathPattern: site[2], expected: site[3], received };
  const detail = `expected ${site[3]}${received && `, got ${received}`}`;
  report(module, site, finding, during?.frame ?? contract, deeds[site[0] - guardKinds.length], detail);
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
