import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

// The second user comes from a version of the API that renamed `city`.
const replies: Record<string, object> = {
  "/users/1": { name: "Ada", address: { city: "London" } },
  "/users/2": { name: "Grace", address: { town: "Arlington" } },
};

export async function startServer() {
  const server = createServer((request, response) => response.end(JSON.stringify(replies[request.url ?? ""])));
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
