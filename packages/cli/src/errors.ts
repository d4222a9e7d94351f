import { TypewardenError } from "@typewarden/shape";

export const exitCodes = { ok: 0, findings: 1, wrongCall: 2 } as const;

/** A mistake in the command line or in a file that it names. */
export function wrongCall(message: string): TypewardenError {
  return new TypewardenError("wrong-call", message);
}

/** `init` or `fix` leaves an edit to the user. The message says why, in words that can follow "because". */
export class CannotEdit extends Error {}

export function isUserError(error: unknown): error is TypewardenError {
  return error instanceof Error && error.name === "TypewardenError";
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
