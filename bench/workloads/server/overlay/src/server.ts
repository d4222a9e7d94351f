import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { Orders, summaryOf, type Draft, type Order } from "./orders.js";

export { priceOf } from "./orders.js";

interface Reply {
  status: number;
  body: unknown;
}

async function bodyOf(request: IncomingMessage): Promise<string> {
  let text = "";
  for await (const chunk of request) text += chunk;
  return text;
}

async function route(orders: Orders, request: IncomingMessage): Promise<Reply> {
  const url: URL = new URL(request.url ?? "/", "http://localhost");
  const id = Number(url.pathname.split("/")[2]);
  if (request.method === "PUT")
    return { status: 201, body: orders.put(id, JSON.parse(await bodyOf(request)) as Draft) };
  if (!id) {
    const status = url.searchParams.get("status");
    return { status: 200, body: orders.list((order: Order) => order.status === status).map(summaryOf) };
  }
  const order = orders.get(id);
  return order ? { status: 200, body: order } : { status: 404, body: { error: "No such order." } };
}

function send(response: ServerResponse, { status, body }: Reply): void {
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
}

export function createShop(): Server {
  const orders = new Orders();
  return createServer(async (request: IncomingMessage, response: ServerResponse) =>
    send(response, await route(orders, request)),
  );
}
