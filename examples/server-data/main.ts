import { startServer } from "./server.js";
import { describe, loadUser } from "./users.js";

const origin = await startServer();

for (const id of [1, 2]) {
  try {
    console.log(describe(await loadUser(`${origin}/users/${id}`)));
  } catch (error) {
    console.log(error instanceof Error ? error.stack : error);
  }
}
process.exit();
