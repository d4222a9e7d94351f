// Rolldown exports each name of a CommonJS chunk through a getter, in case its variable is assigned later. A build calls
// such names millions of times, so only those that are declared with `let` keep it.
const GETTER =
  /^Object\.defineProperty\(exports, "([\w$]+)", \{\s*enumerable: true,\s*get: function\(\) \{\s*return ([\w$]+);\s*\}\s*\}\);$/gm;

export const plainExports = {
  name: "plain-exports",
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle)) {
      chunk.code = chunk.code.replace(GETTER, (statement, name, variable) =>
        chunk.code.includes(`\nlet ${variable} `) || chunk.code.includes(`\nlet ${variable};`)
          ? statement
          : `exports.${name} = ${variable};`,
      );
    }
  },
};
