/** How a validator shows a refused value or a key, in a build that lets it. Nothing is given for one that stays hidden. */
import { observer } from "../observer.js";
import { preview } from "./preview.js";

export function previewAll(value: unknown): string | undefined {
  return observer()?.redact ? undefined : preview(value);
}

export function previewUnlessSecret(value: unknown, _keys: unknown[]): string | undefined {
  return previewAll(value);
}
