import { createRandom } from "../../harness/random.js";

/** The schemas of a small shop, in the calls that zod 3 and zod 4 share. */
function defineShop(z) {
  const category = z.object({ name: z.string().min(1), children: z.array(z.lazy(() => category)) });
  const payment = z.discriminatedUnion("method", [
    z.object({ method: z.literal("card"), last4: z.string().regex(/^\d{4}$/) }),
    z.object({ method: z.literal("invoice"), days: z.number().int().max(90) }).strict(),
  ]);
  const item = z.object({
    sku: z.string().trim().toUpperCase(),
    count: z.coerce.number().int().positive(),
    price: z.number().multipleOf(0.25),
  });
  const order = z
    .object({
      id: z.string().uuid(),
      placed: z
        .string()
        .datetime()
        .transform((text) => new Date(text)),
      status: z.enum(["open", "paid", "sent"]).default("open"),
      customer: z.object({ email: z.string().email(), phone: z.union([z.string(), z.number()]).nullish() }),
      position: z.tuple([z.number(), z.number()]),
      items: z.array(item).nonempty(),
      labels: z.record(z.string(), z.boolean().catch(false)),
      payment,
      category,
    })
    .refine(({ items }) => items.length < 5, { message: "Too many items", path: ["items"] });
  return { order, draft: item.partial().extend({ note: z.string().optional() }).omit({ price: true }) };
}

export function scenarios({ v4, v3, mini }) {
  const { list, below, pick, word, uuid } = createRandom(53);
  const category = (depth) => ({ name: word(), children: list(depth && below(3), () => category(depth - 1)) });
  const orders = list(100, () => ({
    id: uuid(),
    placed: new Date(1_700_000_000_000 + below(1e9)).toISOString(),
    status: pick(["paid", "sent", undefined]),
    customer: { email: `${word()}@${word()}.example`, phone: pick([null, "555 0100", 5_550_100]) },
    position: [below(90), below(180)],
    items: list(1 + below(4), () => ({ sku: ` ${word()} `, count: String(1 + below(5)), price: below(400) / 4 })),
    labels: { [word()]: pick([true, "yes"]) },
    payment: pick([
      { method: "card", last4: "0042" },
      { method: "invoice", days: below(90) },
    ]),
    category: category(3),
  }));
  const faults = [
    { id: "7" },
    { customer: { email: "none" } },
    { items: [] },
    { payment: { method: "cash" } },
    { position: [1] },
    { category: null },
  ];
  const broken = orders.slice(0, 18).map((order, index) => ({ ...order, ...faults[index % faults.length] }));
  const [shop4, shop3] = [defineShop(v4), defineShop(v3)];
  const contact = mini.object({
    email: mini.email(),
    phone: mini.nullish(mini.union([mini.string().check(mini.minLength(3)), mini.int()])),
  });

  return {
    "zod 4 parsing": () => orders.map((order) => shop4.order.parse(order)),
    "zod 4 errors": () =>
      broken.map((order) => {
        const { error } = shop4.order.safeParse(order);
        return [error.issues, v4.treeifyError(error), v4.prettifyError(error)];
      }),
    "zod 4 async": () => Promise.all(orders.slice(0, 20).map((order) => shop4.order.safeParseAsync(order))),
    "zod 4 definitions": () => {
      const { order, draft } = defineShop(v4);
      return [v4.toJSONSchema(order, { io: "input" }), draft.parse({ sku: "a" })];
    },
    "zod mini": () => orders.map(({ customer }) => mini.parse(contact, customer)),
    "zod 3 parsing": () => orders.map((order) => shop3.order.parse(order)),
    "zod 3 errors": () => broken.map((order) => shop3.order.safeParse(order).error.format()),
    "zod 3 definitions": () => defineShop(v3).draft.parse({ count: "2" }),
  };
}
