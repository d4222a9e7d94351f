import { isOwn, originalOf, type Frame } from "@typewarden/bundlers";
import type { Location, RunningSite } from "@typewarden/shape";

/** The code that led to a violation: what called the guarded function, or what wrote to a field declared elsewhere. */
export function locateCaller({ kind, subject, declaredAt }: RunningSite, frames: Frame[]): Location | undefined {
  // The program may have another copy of Typewarden than the one that checks it.
  const theirs = frames.filter(({ file }) => !isOwn(file) && !/node_modules[\\/]typewarden[\\/]/.test(file));
  const places = theirs.map(originalOf);
  const [top] = places;
  const inSitesFile = top?.file === declaredAt.file;
  if (kind === "write" && !(inSitesFile && top.line === declaredAt.line)) return top;

  // An async result or a postcondition is checked in a closure, which stands above the function on the stack.
  const guarded = theirs.slice(0, 2).findIndex((frame) => isNamed(frame, subject));
  if (guarded >= 0) return places[guarded + 1];
  // A function that `guard()` wraps is not on the stack at all.
  const isWrapped = kind === "argument" && !inSitesFile && !subject.startsWith("<");
  return isWrapped ? top : places[1];
}

function isNamed({ name }: Frame, subject: string): boolean {
  const lastWord = (text: string) => text.split(/[ .]/).at(-1);
  return lastWord(name.replace(/ \[as .*/, "")) === lastWord(subject);
}
