const CODE = "TYPEWARDEN_SETUP";

/** A check swallows whatever the value under test throws, but not a mistake in how it was set up. */
export function setupError(message: string): Error {
  return Object.assign(new Error(message), { code: CODE });
}

export function rethrowSetupError(error: unknown): false {
  if ((error as { code?: unknown } | undefined)?.code === CODE) throw error;
  return false;
}
