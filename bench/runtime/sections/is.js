import * as byHand from "../by-hand.js";
import { arktype, zod } from "../peers.js";
import { compareValidator } from "../validators.js";

await compareValidator("is", "createIs", {
  ArkType: (shape) => arktype[shape].allows,
  Zod: (shape) => new Function("schema", `return (value) => schema.safeParse(value).success; // ${shape}`)(zod[shape]),
  "By hand": (shape) => byHand[shape],
});
