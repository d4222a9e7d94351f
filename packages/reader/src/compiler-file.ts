import type { FileSites, Member, Place, Span } from "@typewarden/shape";
import { writtenFileOf } from "./components/names.js";
import { realPathOf } from "./disk/disk.js";
import { absolute, isSource, packageFolderOf } from "./disk/paths.js";
import { memoize } from "./memoize.js";
import type { ReadRequest, SiteOptions } from "./request.js";

/** A request's file as a compiler must see it. */
export interface CompilerFile {
  file: string;
  text: string;
  sites: SiteOptions;
  /** Turns the compiler's answer into one about the request's own name and text. */
  restore(found: FileSites): FileSites;
}

export function compilerFileOf(request: ReadRequest): CompilerFile {
  // Files on disk are read without their byte-order mark, and the given text should equal them.
  const mark = request.text.startsWith("\uFEFF") ? 1 : 0;
  const text = request.text.slice(mark);
  const file = compilerNameOf(absolute(request.file), text);
  const calls = request.sites.calls.map((call) => ({ ...call, span: shift(call.span, -mark) }));
  const nameOf = memoize((path: string) => writtenFileOf(path === file ? request.file : path));
  const rename = <T extends { file?: string }>(it: T): T =>
    it.file === undefined || nameOf(it.file) === it.file ? it : { ...it, file: nameOf(it.file) };
  const restoreMember = (member: Member): Member => {
    const { declared } = member;
    const at = declared && rename(declared.at);
    return at && at !== declared.at ? { ...member, declared: { ...declared, at } } : member;
  };

  function restore(found: FileSites): FileSites {
    const sites = found.sites.map((site) => ({
      ...site,
      ...(site.declaredAt && { declaredAt: rename(site.declaredAt) }),
      ...(site.promisedBy && { promisedBy: rename(site.promisedBy) }),
      place: mark ? shiftPlace(site.place, mark) : site.place,
    }));
    const shapes = found.shapes.map((shape) =>
      shape.kind === "object" ? { ...shape, members: shape.members.map(restoreMember) } : shape,
    );
    return { shapes, sites, diagnostics: found.diagnostics.map(rename) };
  }

  return { file, text, sites: { ...request.sites, calls }, restore };
}

function compilerNameOf(given: string, text: string): string {
  // A workspace package that was reached through its link has its configs where it really lies.
  const file = packageFolderOf(given) ? realPathOf(given) : given;
  if (isSource(file)) return file;
  // The compiler chooses the language by the extension, and reads JSDoc types only in JavaScript.
  return /@(?:param|returns?|type)\s*\{/.test(text) ? `${file}.jsx` : `${file}.tsx`;
}

function shiftPlace(place: Place, by: number): Place {
  const isSpan = (value: unknown): value is Span => Array.isArray(value) && typeof value[0] === "number";
  const moved = (value: unknown): unknown =>
    isSpan(value) ? shift(value, by) : Array.isArray(value) ? value.map(moved) : value;
  return Object.fromEntries(Object.entries(place).map(([key, value]) => [key, moved(value)])) as Place;
}

function shift([start, end]: Span, by: number): Span {
  return [start + by, end + by];
}
