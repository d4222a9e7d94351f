/** Strips the types from a module and joins it with its package's other files. Dependencies stay imports. */
export async function bundle(entry, options, isDependency = () => true) {
  // esbuild is installed by the time that this runs, but not always when the file is loaded.
  const { build } = await import("esbuild");
  const bare = ({ path }) => (isDependency(path) ? { path, external: true } : undefined);
  return build({
    entryPoints: [entry],
    bundle: true,
    format: "esm",
    platform: "node",
    // All of these packages are compiled with fields as assignments.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, jsx: "react-jsx" } },
    plugins: [{ name: "dependencies", setup: ({ onResolve }) => onResolve({ filter: /^(@|\w[^:]|node:)/ }, bare) }],
    logLevel: "error",
    ...options,
  });
}
