import type { Checker, Wanted } from "./checker.js";

/** Advances all the iterators together, and yields what they yield in each round. */
export function* inStep<T>(iterators: Iterator<T>[]): Generator<T[], void> {
  for (let running = iterators; running.length > 0;) {
    const values: T[] = [];
    running = running.filter((iterator) => {
      const step = iterator.next();
      if (!step.done) values.push(step.value);
      return !step.done;
    });
    if (values.length > 0) yield values;
  }
}

/** Runs searches to their ends: in step where the engine answers in batches, and otherwise one at a time, keeping none. */
export function runSearches(checker: Checker, searches: Iterable<Iterator<Wanted>>): void {
  if (checker.prefetch) return prefetchInStep(checker, () => [...searches]);
  for (const search of searches) while (!search.next().done);
}

/**
 * Each plan names some questions, and then uses their answers to name the next. In step, all the plans share one round
 * trip for each. They are not even made for an engine that answers at once.
 */
export function prefetchInStep(checker: Checker, plans: () => Iterator<Wanted>[]): void {
  if (!checker.prefetch) return;
  for (const round of inStep(plans())) round.forEach(checker.prefetch);
}
