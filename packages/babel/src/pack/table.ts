import { abridge } from "../../../shape/src/abridged.js";
import type * as packed from "../../../shape/src/packed.js";
import { use } from "../generate/generator.js";
import type { Packer } from "./packer.js";

/** The saving, in characters, for which a table is made unreadable. */
const WORTH_ABRIDGING = 500;

/** The source of the table function. It is a string of JSON, which costs next to nothing until a check fails. */
export function writeTable(packer: Packer, file: string, flags: number): string {
  for (const finish of packer.pending) finish();
  const module: packed.PackedModule = [file, flags, packer.sites, packer.shapes];
  const json = JSON.stringify(module);
  // A validator's table goes into production, where the bundle is compressed anyway.
  const short = packer.generator.strict || json.length < 2 * WORTH_ABRIDGING ? json : abridge(json);
  const isAbridged = json.length - short.length >= WORTH_ABRIDGING;
  const text = isAbridged ? `${use(packer.generator, "unabridged")}(${quoted(short)})` : quoted(json);
  return `function ${packer.name}() { return [${[text, ...packer.links].join(", ")}]; }`;
}

/** In single quotes, which spares JSON its escapes. It stays a string inside a `<script>` element too. */
function quoted(json: string): string {
  const text = json
    .replace(/[\\']/g, "\\$&")
    .replace(/<(?=[/!])/g, "\\x3c")
    .replace(/[\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`);
  return `'${text}'`;
}
