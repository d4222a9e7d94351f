export type Result<Value> = { ok: true; value: Value } | { ok: false; reason: string };

export const accept = <Value>(value: Value): Result<Value> => ({ ok: true, value });
export const refuse = (reason: string): Result<never> => ({ ok: false, reason });
