/** A check swallows whatever the value under test throws, but not a mistake in how it was set up. */
export function rethrowSetupError(error: unknown): false {
  if ((error as { code?: string } | undefined)?.code === "TYPEWARDEN_SETUP") throw error;
  return false;
}
