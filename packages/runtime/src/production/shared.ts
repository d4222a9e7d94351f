/** Kept on the global object, so that the ESM and CommonJS builds, and several installed copies, are one runtime. */
export const shared: object = ((globalThis as Record<symbol, object | undefined>)[Symbol.for("typewarden")] ??= {});
