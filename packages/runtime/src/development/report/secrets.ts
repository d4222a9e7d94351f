/** What no report may show. */
import type { ModuleSettings } from "@typewarden/shape";
import { nodeProcess, valuesOf } from "../builtins.js";
import { observer } from "../observer.js";
import type { Refusal } from "./report.js";

/** Which values are hidden. */
export type Secrecy = "all" | "secrets" | "none";

/** These mark a secret wherever they stand in a name, even one that is written without a break, as `dbpassword` is. */
const SECRET_PARTS =
  /passw(or)?d|passphrase|passcode|secret|token|credential|authorization|cookie|signature|mnemonic|(api|access|private|signing|encryption|license|master|ssh)key|session(id|key)|connectionstring|cardnumber|creditcard/;

/** These do as a word of their own: `auth` and `userPin`, but not `author` or `shipping`. */
const SECRET_WORDS = /\b(pass|pwd?|pin|t?otp|auth|bearer|jwt|salt|cvv|cvc|ssn|iban|dsn|sid)\b/;

/** A URL with a password, the value of an `Authorization` header, a JSON Web Token, and a private key. */
const SECRET_TEXT = /:\/\/[^\s/:@]*:[^\s/@]+@|^(Bearer|Basic) \S{8}|^eyJ[\w-]+\.[\w-]+\.|PRIVATE KEY-----/;

/** A shorter text, such as `test` or `true`, equals some variable of the environment by chance. */
const SHORTEST_VARIABLE = 8;

/** A longer text is searched only at its start, of which a report shows less still. */
const LONGEST_SEARCHED = 2000;

/** The values that an entry has read from the environment and refused. They stay hidden at the sites that they go on to. */
const fromEnvironment = /* @__PURE__ */ new Set<unknown>();

const MOST_REMEMBERED = 1000;

export function hideFromNowOn(value: unknown): void {
  if (typeof value === "string" && fromEnvironment.size < MOST_REMEMBERED) fromEnvironment.add(value);
}

export function secrecyOf({ redact }: Pick<ModuleSettings, "redact">): Secrecy {
  if (redact || observer()?.redact) return "all";
  return redact === false ? "none" : "secrets";
}

export function secrecyAt({ module, site, entry = site }: Refusal): Secrecy {
  const secrecy = secrecyOf(module.settings);
  // The result of `getToken()` has no name but the function's.
  const name = site.kind === "return" ? site.subject.replace(/.*\./, "") : site.callee;
  return (entry.environment && secrecy !== "none") || isSecret(undefined, [name], secrecy) ? "all" : secrecy;
}

/** `names` are those of the parameter, members and keys that lead to the value. */
export function isSecret(value: unknown, names: unknown[], secrecy: Secrecy): boolean {
  if (secrecy !== "secrets") return secrecy === "all";
  if (names.some(isSecretName)) return true;
  if (typeof value !== "string") return false;
  const isVariable = (name: unknown) => typeof name === "string" && environment()[name] === value;
  return fromEnvironment.has(value) || names.some(isVariable) || isSecretText(value.slice(0, LONGEST_SEARCHED));
}

function isSecretName(name: unknown): boolean {
  if (typeof name !== "string") return false;
  const words = name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/\P{L}+/gu, " ");
  return SECRET_WORDS.test(words) || SECRET_PARTS.test(words.replaceAll(" ", ""));
}

function isSecretText(text: string): boolean {
  const isWithin = (variable = "") =>
    variable.length >= SHORTEST_VARIABLE && text.includes(variable.slice(0, LONGEST_SEARCHED / 2));
  return SECRET_TEXT.test(text) || (text.length >= SHORTEST_VARIABLE && valuesOf(environment()).some(isWithin));
}

function environment(): Record<string, string | undefined> {
  return nodeProcess?.env ?? {};
}
