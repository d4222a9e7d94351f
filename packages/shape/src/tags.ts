/** What a JSDoc tag asks of a value. */
import { formats, refinements, type Refinement } from "./refinements.js";

export interface TagText {
  name: string;
  text: string;
}

const nameByTag = new Map(Object.entries(refinements).flatMap(([name, { tags }]) => tags.map((tag) => [tag, name])));

/** The largest number that 32 bits hold as a float, as it is usually printed. */
const MAX_FLOAT = 3.4028235e38;

const synonyms: Record<string, string> = { int: "int32", uint: "uint32" };

/** The refinements that a tag means, which may be none; or nothing, if it is not understood. */
export function refinementsOfTag({ name: tag, text }: TagText): Refinement[] | undefined {
  const [word = ""] = text.split(/\s/);
  if (tag === "type") return ofNumberType(word.replace(/^\{(.*)\}$/, "$1"));
  if (tag === "length" || tag === "items") return ofNumber(word, "MinLength", "MaxLength");
  const name = nameByTag.get(tag);
  if (name === undefined) return undefined;
  if (!refinements[name]?.takes) return word === "false" ? [] : [{ name }];
  if (tag === "pattern") return text ? [{ name, argument: text.replace(/^\/(.*)\/$/, "$1") }] : undefined;
  if (tag !== "format") return ofNumber(word, name);
  // In OpenAPI, these two only say how a form is to ask for the value.
  if (word === "password" || word === "binary") return [];
  return Object.hasOwn(formats, word) ? [{ name, argument: word }] : ofNumberType(word);
}

function ofNumber(word: string, ...names: string[]): Refinement[] | undefined {
  if (word === "" || !Number.isFinite(Number(word))) return undefined;
  return names.map((name) => ({ name, ...numberArgument(/^-?\d+$/.test(word) ? BigInt(word) : Number(word)) }));
}

/** A refinement's argument, with its digits if a number cannot hold them. */
export function numberArgument(value: number | bigint): Pick<Refinement, "argument" | "digits"> {
  const argument = Number(value);
  return typeof value === "bigint" && !Number.isSafeInteger(argument)
    ? { argument, digits: String(value) }
    : { argument };
}

/** `int32` and its kin. */
function ofNumberType(word: string): Refinement[] | undefined {
  if (word === "integer") return [{ name: "Int" }];
  if (word === "double") return [];
  if (word === "float")
    return [
      { name: "Min", argument: -MAX_FLOAT },
      { name: "Max", argument: MAX_FLOAT },
    ];
  const [, unsigned, bits] = /^(u)?int(8|16|32|64)$/.exec(synonyms[word] ?? word) ?? [];
  if (bits === undefined) return undefined;
  const end = 2n ** BigInt(unsigned ? bits : Number(bits) - 1);
  const start = unsigned ? 0 : -end;
  return [{ name: "Int" }, { name: "Min", ...numberArgument(start) }, { name: "LessThan", ...numberArgument(end) }];
}
