/**
 * A whole check of a value that may be cyclic, heavily shared or too deep for the call stack. The validators' ledger says which
 * objects fail, and the faults are then gathered from those alone, once for each shape.
 */
import { remembered } from "@typewarden/shape";
import { holds, keepLedger, MAX_NESTING } from "../../production/explicit/ledger.js";
import { handOver, startRun, type Step } from "../../production/explicit/run.js";
import { WHOLE } from "./budget.js";
import { attempt, faultOf, type Check, type Run, type Walk } from "./check.js";
import { refusal, type BadPart, type Fault } from "./fault.js";

type Passes = (inside: Run, object: object) => boolean;

export function searchWithLedger(check: Check, value: unknown, walk: Walk): Fault | undefined {
  const run = startRun();
  keepLedger(run);
  const steps = new Map<Run, Step>();
  const judging: Walk = { ...walk, gathers: false, work: 0 };
  judging.gate = (inside, object) => (recall(inside, object) ? undefined : refusal(object));

  // The ledger goes by `left` to tell which objects are too small to be worth a record.
  const recall: Passes = (inside, object) => {
    const step = () => (part: unknown) => {
      const fault = attempt(inside, part, judging, WHOLE);
      run.left = -judging.work;
      return !fault;
    };
    run.left = -judging.work;
    return handOver(run, remembered(steps, inside, step), object) === true;
  };

  let fault = holds(run, () => !faultOf(check, value, judging, WHOLE), value) ? undefined : refusal(value);
  if (fault && walk.gathers)
    fault = gatherFrom(check, value, walk, (inside, object) => holds(run, () => recall(inside, object), object));
  walk.work += judging.work;
  return fault;
}

/** A fault is given out before its parts are known, where its object is met again within itself or lies too deep. */
function gatherFrom(check: Check, value: unknown, walk: Walk, passes: Passes): Fault | undefined {
  const faults = new Map<Run, Map<object, Fault>>();
  const postponed: (() => void)[] = [];
  let nesting = 0;

  walk.gate = (inside, object) => {
    const known = remembered(faults, inside, () => new Map<object, Fault>());
    if (known.has(object) || passes(inside, object)) return known.get(object);
    const parts: BadPart[] = [];
    const fault: Fault = { ...refusal(object), parts };
    known.set(object, fault);
    const fill = () => {
      const { gathers } = walk;
      walk.gathers = true;
      nesting++;
      for (const part of attempt(inside, object, walk, WHOLE)?.parts ?? []) parts.push(part);
      nesting--;
      walk.gathers = gathers;
      if (parts.length === 0) fault.parts = undefined;
    };
    if (nesting < MAX_NESTING) fill();
    else postponed.push(fill);
    return fault;
  };
  const fault = faultOf(check, value, walk, WHOLE);
  for (const fill of postponed) fill();
  return fault;
}
