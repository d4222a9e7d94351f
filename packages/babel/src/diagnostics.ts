import { readFileSync } from "node:fs";
import { TypewardenError, type Diagnostic } from "@typewarden/shape";
import { load } from "./load.js";

/** Control characters in the user's text must not reach a terminal as such. */
function asText(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (character) => (character === "\r" ? "" : "\ufffd"));
}

export function formatDiagnostic({ file: other, line, column, message, code }: Diagnostic, file: string): string {
  return asText(`${other ?? file}:${line}:${column}: ${message} [${code}]`);
}

export function buildError(errors: Diagnostic[], file: string, text: string): TypewardenError {
  const messages = errors.map((error) => {
    const source = error.file ? readFileSync(error.file, "utf8") : text;
    const frame = load.codeFrame().codeFrameColumns(source, { start: error });
    return `${formatDiagnostic(error, file)}\n\n${asText(frame)}`;
  });
  return new TypewardenError(errors[0]!.code, messages.join("\n\n"), errors[0]!.file ?? file);
}

const reporters = new Map<string, string>();
const printed = new Set<string>();

/** An annotation that several files depend on is warned about by the first of them. */
export function ownWarnings(warnings: Diagnostic[], file: string): Diagnostic[] {
  return warnings.filter((warning) => {
    const text = formatDiagnostic(warning, file);
    if (!reporters.has(text)) reporters.set(text, file);
    return reporters.get(text) === file;
  });
}

/** Prints each warning once for each text of its file. */
export function printWarnings(warnings: Diagnostic[], file: string, text: string): void {
  for (const warning of warnings) {
    const line = formatDiagnostic(warning, file);
    if (printed.size < printed.add(`${text.length} ${line}`).size) console.warn(`typewarden: ${line}`);
  }
}
