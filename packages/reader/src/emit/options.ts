/** Leaves diagnostics and declarations to `tsc` itself. */
export const JAVASCRIPT_ONLY = {
  noCheck: true,
  noEmit: false,
  noEmitOnError: false,
  composite: false,
  incremental: false,
  declaration: false,
  emitDeclarationOnly: false,
  traceResolution: false,
};
