/** The functions that are added to one module, and the helpers that they import. */
export interface Output {
  /** Starts every generated name, and occurs nowhere in the source. */
  prefix: string;
  helpers: Set<string>;
  names: Map<string, string>;
  /** Each function's source. It is written last, so that functions can refer to each other without recursing here. */
  pending: (() => string)[];
  counts: Map<string, number>;
}

export function createOutput(prefix: string): Output {
  return { prefix, helpers: new Set(), names: new Map(), pending: [], counts: new Map() };
}

/** The local name of an export of `typewarden/runtime`. */
export function helper(output: Output, name: string): string {
  output.helpers.add(name);
  return output.prefix + name;
}

export function uniqueName(output: Output, stem: string): string {
  const count = (output.counts.get(stem) ?? 0) + 1;
  output.counts.set(stem, count);
  return `${output.prefix}${stem}${count}`;
}

/**
 * Adds a function once for each key, and returns its name. It is a declaration, and uses no variable of the module, so
 * it works when a circular import calls a hoisted function before the module has run.
 */
export function declare(output: Output, stem: string, key: string, write: (name: string) => string): string {
  let name = output.names.get(`${stem} ${key}`);
  if (name === undefined) {
    const own = (name = uniqueName(output, stem));
    output.names.set(`${stem} ${key}`, own);
    output.pending.push(() => `function ${own}${write(own)}`);
  }
  return name;
}

export function drain(output: Output): string[] {
  const sources: string[] = [];
  for (const write of output.pending) sources.push(write());
  output.pending = [];
  return sources;
}

/** A JavaScript literal that stays one, inside a `<script>` element too. */
export function literal(value: string | number | boolean | null | string[]): string {
  return JSON.stringify(value).replace(
    /[<\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
