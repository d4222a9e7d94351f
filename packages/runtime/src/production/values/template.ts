import type { Casing, Placeholder, TemplateHole } from "@typewarden/shape";

function placeholderOf(hole: TemplateHole): Placeholder {
  return typeof hole === "string" ? hole : hole.of;
}

function fills(text: string, hole: TemplateHole): boolean {
  if (typeof hole !== "string") return hole.casings.reduce(cased, text) === text && fills(text, hole.of);
  switch (hole) {
    case "string":
      return true;
    case "number":
      return text !== "" && Number.isFinite(+text);
    case "numeric key":
      return String(+text) === text;
    case "bigint":
      return /^-?(0|[1-9]\d*|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(text);
  }
}

function cased(text: string, casing: Casing): string {
  const part = casing.endsWith("case") ? text : text.charAt(0);
  const isUpper = casing === "Uppercase" || casing === "Capitalize";
  return (isUpper ? part.toUpperCase() : part.toLowerCase()) + text.slice(part.length);
}

function bigintOf(text: string): bigint {
  return text.startsWith("-") ? -BigInt(text.slice(1)) : BigInt(text);
}

/**
 * Matches a template literal type as the compiler does: a hole ends where the next text first occurs, or after one
 * character if no text follows. A number may also run past the first occurrence, as in `-1-2`, since an expression of
 * the type can give that.
 */
export function template(
  value: unknown,
  texts: string[],
  holes: TemplateHole[],
  tests?: ((value: unknown) => unknown)[],
): boolean {
  const [first = "", last = ""] = [texts[0], texts.at(-1)];
  if (typeof value !== "string" || value.length < first.length + last.length) return false;
  if (!value.startsWith(first) || !value.endsWith(last)) return false;
  const middle = value.slice(first.length, value.length - last.length);
  const matches = (from: number, index: number): boolean => {
    const [written = "string", next = ""] = [holes[index], texts[index + 1]];
    const hole = placeholderOf(written);
    const test = tests?.[index];
    const fits = (text: string) =>
      fills(text, written) &&
      (!test || Boolean(test(hole === "number" ? Number(text) : hole === "bigint" ? bigintOf(text) : text)));
    if (index === holes.length - 1) return fits(middle.slice(from));
    const isNumeric = hole === "number" || hole === "bigint";
    for (let tries = isNumeric ? (next ? 3 : 25) : 1, at = next ? from - 1 : from; tries > 0; tries--) {
      at = next ? middle.indexOf(next, at + 1) : at + 1;
      if (at < 0 || at > middle.length) return false;
      if (fits(middle.slice(from, at)) && matches(at + next.length, index + 1)) return true;
    }
    return false;
  };
  return matches(0, 0);
}
