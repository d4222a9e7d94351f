// The client is in the same process and writes to one socket by hand, so that nearly all of the time is the server's.
import { once } from "node:events";
import { connect } from "node:net";
import { createRandom } from "../../../corpus/harness/random.js";

const { below, list, pick, word, words } = createRandom(11);

const drafts = list(40, (id) => ({
  customer: {
    id,
    email: `${word()}@example.com`,
    address: { street: words(2), city: word(), country: pick(["DE", "FR", "US"]) },
  },
  lines: list(1 + below(8), () => ({ sku: word(), count: 1 + below(5), unitPrice: below(5000) })),
  payment: pick([
    { method: "card", last4: "4242" },
    { method: "invoice", days: 30 },
  ]),
}));

const request = (method, path, body = "") =>
  `${method} ${path} HTTP/1.1\r\nhost: localhost\r\ncontent-length: ${body.length}\r\n\r\n${body}`;

const requests = drafts.flatMap((draft, i) => [
  request("PUT", `/orders/${i + 1}`, JSON.stringify(draft)),
  request("GET", `/orders/${i + 1}`),
  ...(i % 4 === 0 ? [request("GET", "/orders?status=paid")] : []),
]);

export function scenarios({ createShop }) {
  let server;
  return {
    async orders() {
      if (!server) await once((server = createShop().listen(0, "127.0.0.1").unref()), "listening");
      const socket = connect(server.address().port, "127.0.0.1").setNoDelay().setEncoding("utf8");
      let received = 0;
      for (const text of requests) {
        socket.write(text);
        for (let reply = ""; !reply.endsWith("\r\n0\r\n\r\n");) {
          reply += (await once(socket, "data"))[0];
          if (!reply.startsWith("HTTP/1.1 20")) throw new Error(reply);
          received++;
        }
      }
      socket.destroy();
      return received;
    },
  };
}
