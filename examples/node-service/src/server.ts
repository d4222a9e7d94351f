import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { validate } from "typewarden";
import { type Order, totalOf } from "./orders.js";

async function answer(request: IncomingMessage): Promise<[status: number, body: object]> {
  // A client's mistake is expected, so it is checked by a validator, which stays in production.
  const order = validate<Order>(await json(request).catch(() => undefined));
  if (!order.ok) return [400, { problems: order.violations.map(({ path, expected }) => ({ path, expected })) }];
  return [200, { total: totalOf(order.value) }];
}

const server = createServer(async (request, response) => {
  const [status, body] = await answer(request).catch((error) => {
    // Our own mistakes are caught by guards, which do not.
    console.error(error);
    return [500, { problem: "Internal error" }] as const;
  });
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
});

server.listen(Number(process.env.PORT ?? 3000), "127.0.0.1", () => {
  console.log(`POST an order to http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
