import * as byHand from "../by-hand.js";
import { arktype, zod } from "../peers.js";
import { compareValidator } from "../validators.js";

/** Compiled for each shape, so that no two share a call site. It explains nothing, unlike the others. */
function asserting(shape) {
  const body = `if (!check(value)) throw new TypeError("Not a ${shape}"); return value;`;
  return new Function("check", `return (value) => { ${body} };`)(byHand[shape]);
}

await compareValidator(
  "assert",
  "createAssert",
  {
    ArkType: (shape) => arktype[shape].assert,
    Zod: (shape) => zod[shape].parse.bind(zod[shape]),
    "By hand": asserting,
  },
  { failing: { worst: 1.2, mean: 1.2 } },
);
