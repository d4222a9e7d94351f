import { readFileSync } from "node:fs";
import { itemAt, TypewardenError, type Diagnostic } from "@typewarden/shape";
import { load } from "./load.js";

/** Control characters in the user's text must not reach a terminal as such. */
function asText(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (character) => (character === "\r" ? "" : "\ufffd"));
}

export function formatPlace({ file: other, line, column }: Diagnostic, file: string): string {
  return asText(`${other ?? file}:${line}:${column}`);
}

export function formatDiagnostic(diagnostic: Diagnostic, file: string): string {
  return `${formatPlace(diagnostic, file)}: ${asText(diagnostic.message)} [${diagnostic.code}]`;
}

export function buildError(errors: Diagnostic[], file: string, text: string): TypewardenError {
  const messages = errors.map((error) => {
    const source = error.file ? readFileSync(error.file, "utf8") : text;
    const frame = load.codeFrame().codeFrameColumns(source, { start: error });
    return `${formatDiagnostic(error, file)}\n\n${asText(frame)}`;
  });
  const first = itemAt(errors, 0);
  return new TypewardenError(first.code, messages.join("\n\n"), first.file ?? file);
}
