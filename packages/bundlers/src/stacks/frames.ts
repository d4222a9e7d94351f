import { fileURLToPath } from "node:url";
import { attempt, type Location } from "@typewarden/shape";

/** Its `file` is a path or, in a page, a URL. */
export interface Frame extends Location {
  name: string;
}

/**
 * The place may have brackets and spaces of its own. A library such as error-stack-parser-es deletes them, which loses every
 * frame in a route group of Next.js or SvelteKit, such as `app/(shop)/page.tsx`.
 */
const FORMS = [
  /^\s+at (.*?) \((.+):(\d+):(\d+)\)$/,
  /^\s+at (async )?(.+):(\d+):(\d+)$/,
  // Firefox and Safari.
  /^(.*?)@(.+):(\d+):(\d+)$/,
];

/** Matching a line takes time that grows faster than its length. */
const LONGEST_LINE = 2000;

/** The text is used because that is what source maps are applied to. It must be without the error's message. */
export function framesOf(stack: string): Frame[] {
  const lines = stack.split("\n").filter((text) => text.length <= LONGEST_LINE);
  return lines.flatMap((text) => {
    const [, name = "", place, line, column] = FORMS.map((form) => form.exec(text)).find(Boolean) ?? [];
    return place ? [{ name, file: pathOf(place) ?? place, line: Number(line), column: Number(column) }] : [];
  });
}

export function formatFrame({ name, file, line, column }: Frame): string {
  const place = `${file}:${line}:${column}`;
  return `    at ${name.trim() === name && name ? `${name} (${place})` : name + place}`;
}

/** The path of a `file:` URL. */
export function pathOf(url: string | URL): string | undefined {
  return attempt(() => fileURLToPath(url));
}
