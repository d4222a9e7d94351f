// The patterns of `include` and `exclude`. They are not shell globs: only `*`, `?` and `**` are special.
// A glob library would also read the disk by itself, and the reader must know each folder that it has listed.
import { kindOf, listingOf, realPathOf } from "../disk/disk.js";
import { child, ignoresCase } from "../disk/paths.js";

const SKIPPED_FOLDERS = "(?!(?:node_modules|bower_components|jspm_packages)(?:/|$))";

const isWild = (segment: string) => /[*?]/.test(segment);
const compile = (source: string) => new RegExp(source, ignoresCase ? "i" : "");

export function includeMatcher(pattern: string): RegExp {
  const parts = segmentsOf(pattern).map((it) => (it === "**" ? `(?:${visible("*")}/)*` : `${visible(it)}/`));
  return compile(`^${parts.join("").slice(0, -1)}$`);
}

/** Matches what the pattern names and all below it. */
export function excludeMatcher(pattern: string): RegExp {
  const parts = pattern.split("/").map((it) => (it === "**" ? "(?:[^/]+/)*" : `${wildcards(it)}/`));
  return compile(`^${parts.join("").slice(0, -1)}(?:/|$)`);
}

/** The folder in which all that a pattern matches lies. */
export function baseOf(pattern: string): string {
  return split(pattern).base;
}

/** The files that an `include` pattern matches, a folder's own before those below it. */
export function expand(pattern: string, enters: (folder: string) => boolean): string[] {
  const { base, rest } = split(pattern);
  const steps = rest.map((it) => ({ deep: it === "**", matcher: compile(`^${visible(it)}$`) }));
  const found: string[] = [];
  const visited = new Set<string>();

  function walk(folder: string, depth: number): void {
    const step = steps[depth];
    const visit = `${depth} ${realPathOf(folder)}`;
    if (!step || visited.has(visit)) return;
    visited.add(visit);
    const { files, folders } = listingOf(folder);
    const matches = (names: string[]) => names.filter((it) => step.matcher.test(it)).map((it) => child(folder, it));
    if (step.deep) walk(folder, depth + 1);
    else if (depth === steps.length - 1) return matches(files).forEach((file) => found.push(file));
    for (const below of matches(folders).filter(enters)) walk(below, step.deep ? depth : depth + 1);
  }

  walk(base, 0);
  return found;
}

function split(pattern: string): { base: string; rest: string[] } {
  const segments = segmentsOf(pattern);
  const fixed = segments.findIndex((segment, index) => isWild(segment) || index === segments.length - 1);
  return { base: segments.slice(0, fixed).join("/") + (fixed === 1 ? "/" : ""), rest: segments.slice(fixed) };
}

function segmentsOf(pattern: string): string[] {
  const segments = pattern.split("/");
  const last = segments.at(-1) ?? "";
  if (last === "**") return [...segments, "*"];
  const isFolder = !isWild(last) && (!last.includes(".") || kindOf(pattern) === "folder");
  return isFolder ? [...segments, "**", "*"] : segments;
}

/** A wildcard does not match hidden names, package folders or minified files. */
function visible(segment: string): string {
  if (!isWild(segment)) return wildcards(segment);
  const hidden = /^[*?]/.test(segment) ? "(?!\\.)" : "";
  const minified = segment.includes(".min.") ? "" : "(?![^/]*\\.min\\.js$)";
  return SKIPPED_FOLDERS + hidden + minified + wildcards(segment);
}

function wildcards(segment: string): string {
  return segment.replace(/\*+|[^\w\s]/g, (it) => (it[0] === "*" ? "[^/]*" : it === "?" ? "[^/]" : `\\${it}`));
}
