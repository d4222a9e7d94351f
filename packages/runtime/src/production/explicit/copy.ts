/**
 * The careful run of a copy, for a value that is cyclic, very deep or heavily shared, or that has a part to which several
 * shapes apply. Each copier makes a draft of one level, with a `Postponed` for each object within. The drafts of one
 * object are merged, and it is copied once for each combination of copiers.
 */
import { isObject } from "../values/kind.js";
import { define, refuse } from "./copy-parts.js";
import { holdsApart } from "./ledger.js";
import { GIVING_UP, startRun, type Run, type Step } from "./run.js";

/** A copier that applies to a value. That of an arm which is only among several that fit adds no default. */
interface View {
  copier: Step;
  skipsDefaults: boolean;
}

class Postponed {
  value: unknown;
  views: View[];

  constructor(value: unknown, views: View[]) {
    this.value = value;
    this.views = views;
  }
}

type Draft = Record<PropertyKey, unknown>;

/** Copies a value whose quick run has thrown. */
export function copyAfter(error: unknown, copier: Step, check: Step, input: unknown): unknown {
  if (error !== GIVING_UP) throw error;
  return copyCarefully(copier, check, input);
}

/** The value is checked first, which bounds its size. */
export function copyCarefully(copier: Step, check: Step, input: unknown): unknown {
  const run = startRun();
  if (!holdsApart(run, check, input)) refuse();
  run.maxDepth = 1;
  run.recall = (step, value) => new Postponed(value, [{ copier: step, skipsDefaults: run.skipsDefaults === true }]);

  const numbers = new Map<Step, number>();
  const identityOf = ({ copier: step, skipsDefaults }: View) =>
    `${numbers.get(step) ?? numbers.set(step, numbers.size).size - 1} ${skipsDefaults}`;
  const copies = new Map<string, Map<unknown, Draft>>();
  const unfinished: [Draft, ...Draft[]][] = [];

  const copyOf = (results: unknown[]): unknown => {
    const part = together(results);
    if (!(part instanceof Postponed)) return part;
    // Two arms that lead to one shape would otherwise double the views at each level.
    const views = new Map(part.views.map((view) => [identityOf(view), view]));
    const identity = [...views.keys()].join();
    const made = copies.get(identity) ?? new Map<unknown, Draft>();
    if (made.has(part.value)) return made.get(part.value);
    const drafts = [...views.values()].map((view) => draftOf(run, view, part.value, 0) as Draft);
    // A getter may have turned the value into one that its copier leaves alone, and that must not be written to.
    if (drafts.includes(part.value as Draft)) return part.value;
    // The copy is a list or a collection if any draft is, and the others add their members to it.
    const [copy = {}, ...others] = drafts.sort((a, b) => Number(isPlain(a)) - Number(isPlain(b)));
    copies.set(identity, made.set(part.value, copy));
    unfinished.push([copy, ...others]);
    return copy;
  };

  const root = copyOf([copier(input, 1, run)]);
  for (let drafts; (drafts = unfinished.pop());) finish(drafts, copyOf);
  return root;
}

function draftOf(run: Run, { copier, skipsDefaults }: View, value: unknown, depth: number): unknown {
  const outer = run.skipsDefaults === true;
  run.skipsDefaults = skipsDefaults;
  const draft = copier(value, depth, run);
  run.skipsDefaults = outer;
  return draft;
}

function isPlain(draft: object): boolean {
  return Object.getPrototypeOf(draft) === Object.prototype;
}

/** What several copiers have given for one place, as one. If any keeps the value as it is, so does the copy. */
function together(results: unknown[]): unknown {
  const present = results.filter((result) => result !== undefined);
  const postponed = present.filter((result) => result instanceof Postponed);
  if (postponed.length < present.length) return present.find((result) => !(result instanceof Postponed));
  const views = postponed.flatMap((part) => part.views);
  return postponed[0] && new Postponed(postponed[0].value, views);
}

/** Fills the first draft in from all of them. */
function finish(drafts: [Draft, ...Draft[]], copyOf: (results: unknown[]) => unknown): void {
  const [copy] = drafts;
  if (copy instanceof Map || copy instanceof Set) {
    const entries = drafts.flatMap((draft) =>
      isPlain(draft) ? [] : [[...(draft as unknown as typeof copy).entries()]],
    );
    copy.clear();
    entries[0]?.forEach((_, position) => {
      const [key, value] = [0, 1].map((side) => copyOf(entries.map((all) => all[position]?.[side])));
      if (copy instanceof Map) copy.set(key, value);
      else copy.add(key);
    });
  }
  for (const key of new Set(drafts.flatMap(Reflect.ownKeys))) {
    // What a list or a collection has by nature, such as its length, is not to be written over.
    if (!isPlain(copy) && key in copy && !Object.prototype.propertyIsEnumerable.call(copy, key)) continue;
    define(copy, key, copyOf(drafts.flatMap((draft) => (Object.hasOwn(draft, key) ? [draft[key]] : []))));
  }
}

/**
 * Copies by each of the copiers that apply; the others are `false`. With `filling`, only the one at that position adds
 * its defaults.
 */
export function copyByAll(
  value: unknown,
  depth: number,
  run: Run,
  copiers: (Step | false)[],
  filling?: number,
): unknown {
  const views = copiers.flatMap((copier, position) => {
    const skipsDefaults = run.skipsDefaults === true || (filling ?? position) !== position;
    return copier ? { copier, skipsDefaults } : [];
  });
  if (views.length < 2) return views[0] ? views[0].copier(value, depth, run) : refuse();
  if (run.recall) return together(views.map((view) => draftOf(run, view, value, 1)));
  // One merge within another would double the work at each level.
  if (run.isMerging) throw GIVING_UP;
  run.isMerging = true;
  const copies = views.map((view) => draftOf(run, view, value, depth));
  run.isMerging = false;
  return copies.reduce((first, second) => merged(first, second, value));
}

/** Two finished copies of `source` as one, where they are plain objects. */
function merged(first: unknown, second: unknown, source: unknown): unknown {
  if (!isObject(first) || !isObject(second)) return first === undefined ? second : first;
  if (first === source || second === source) return source;
  if (!isPlain(first) || !isPlain(second)) throw GIVING_UP;
  const copy: Draft = { ...first };
  for (const key of Reflect.ownKeys(second)) {
    const part = (second as Draft)[key];
    define(copy, key, Object.hasOwn(copy, key) ? merged(copy[key], part, (source as Draft | undefined)?.[key]) : part);
  }
  return copy;
}

/**
 * `copyByAll` for the arms of a union that has defaults. Those come from the arm that has more of the value's keys than any
 * other, or else from the first, if the value fits no arm without them.
 */
export function copyByArms(
  value: Draft,
  depth: number,
  run: Run,
  copiers: (Step | false)[],
  keysOfArms: PropertyKey[][],
  fitsAsItIs: Step,
): unknown {
  const counts = keysOfArms.map((keys, arm) =>
    copiers[arm] ? keys.filter((key) => value[key] !== undefined).length : -1,
  );
  const most = Math.max(...counts);
  const isTie = counts.indexOf(most) < counts.lastIndexOf(most) && holdsApart(run, fitsAsItIs, value);
  return copyByAll(value, depth, run, copiers, isTie ? -1 : counts.indexOf(most));
}
