import { beginCheck, endCheck } from "../checker/budget.js";

type Wrapper = <Result>(look: () => Result) => Result;

let wrapper: Wrapper | undefined;

/** Has every look into a value made within a framework's `untrack`, so that reactive state gains no dependency from it. */
export function lookInside(untrack: Wrapper): void {
  wrapper = untrack;
}

export function untracked<Result>(look: () => Result): Result {
  return wrapper ? wrapper(look) : look();
}

/** Runs a guard's check. It gives nothing within another check, where guards do nothing. */
export function checking<Result>(look: () => Result): Result | undefined {
  if (!beginCheck()) return undefined;
  try {
    return untracked(look);
  } finally {
    endCheck();
  }
}
