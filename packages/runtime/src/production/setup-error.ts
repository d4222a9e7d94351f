/** A check swallows whatever the value under test throws, but not a mistake in how it was set up. */
export function setupError(message: string): Error {
  return Object.defineProperty(Object.assign(new Error(message), { code: "TYPEWARDEN_SETUP" }), "typewarden", {
    value: true,
  });
}

export function isSetupError(error: unknown): unknown {
  return (error as { typewarden?: true } | undefined)?.typewarden;
}

export function rethrowSetupError(error: unknown): false {
  if (isSetupError(error)) throw error;
  return false;
}
