// A thread that only starts the checker's and sees it end, as when it runs out of memory. The host cannot: it is blocked
// while it waits, and would wait for ever.
import { Worker, workerData } from "node:worker_threads";
import { announce, type Channel, LOST } from "./channel.js";

/** A checker makes much garbage, and collects it faster with twice Node's room for young objects. */
const resourceLimits = { maxYoungGenerationSizeMb: 96 };

const channel = workerData as Channel;
const giveUp = () => announce(channel, LOST);
process.on("exit", giveUp);
new Worker(require.resolve("./checker-thread.cjs"), { workerData, transferList: [channel.port], resourceLimits })
  .on("error", giveUp)
  .on("exit", giveUp);
