/** How a validator shows a refused value or a key, in a build that lets it. Nothing is given for one that stays hidden. */
import { preview } from "./preview.js";
import { isSecret, secrecyOf, type Secrecy } from "./secrets.js";

export function previewAll(value: unknown): string | undefined {
  return previewUnder(secrecyOf({ redact: false }), value, []);
}

/** `keys` are those that lead to the value. */
export function previewUnlessSecret(value: unknown, keys: unknown[]): string | undefined {
  return previewUnder(secrecyOf({}), value, keys);
}

function previewUnder(secrecy: Secrecy, value: unknown, keys: unknown[]): string | undefined {
  return isSecret(value, keys, secrecy) ? undefined : preview(value, secrecy);
}
