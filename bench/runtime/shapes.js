import { createRandom } from "../../corpus/harness/random.js";
import { arms } from "./arms.js";

const { below, pick, list, word, words, uuid } = createRandom(7);
const email = () => `${word()}@${word()}.example`;
const makers = { string: word, number: () => below(1000), boolean: () => below(2) === 0 };

export const makeTree = (depth, width) => ({
  value: below(100),
  children: list(depth && width(), () => makeTree(depth - 1, width)),
});
export const makePoints = (length) => list(length, () => ({ x: below(1000), y: below(1000) }));

/** Puts `null`, which no member allows, at one of the paths. */
const nullAt =
  (...paths) =>
  (value) => {
    const keys = pick(paths).split(".");
    keys.slice(0, -1).reduce((owner, key) => owner[key], value)[keys.at(-1)] = null;
    return value;
  };

/** `spoil` makes a value wrong, at a place that a bounded guard also looks at. */
export const shapes = {
  primitive: {
    type: "Primitive",
    title: "string or number",
    make: () => pick([word, makers.number])(),
    spoil: () => pick([null, true]),
  },
  flat: {
    type: "Flat",
    title: "flat object",
    make: () => ({
      id: below(1e6),
      name: word(),
      email: email(),
      active: makers.boolean(),
      score: below(1000) / 8,
      role: pick(["admin", "member", "guest"]),
      nickname: pick([word(), undefined]),
    }),
    spoil: nullAt("id", "email", "role", "nickname"),
  },
  order: {
    type: "Order",
    title: "nested order",
    make: () => ({
      id: uuid(),
      paid: makers.boolean(),
      total: below(9000) / 4,
      customer: { name: word(), email: email(), address: { street: words(2), city: word(), zip: word() } },
      items: list(1 + below(3), () => ({ sku: word(), count: below(9), price: below(900) / 4 })),
    }),
    spoil: nullAt("id", "customer.email", "customer.address.city", "items.0.sku"),
  },
  array: {
    type: "Points",
    title: "10,000 elements",
    count: 4,
    make: () => makePoints(10_000),
    spoil: nullAt("9999"),
  },
  union: {
    type: "Union",
    title: "20-arm union",
    make: () => {
      const [kind, member, type] = pick(arms);
      return { kind, at: below(1e6), [member]: makers[type]() };
    },
    spoil: (value) => nullAt(...Object.keys(value))(value),
  },
  tree: {
    type: "Tree",
    title: "recursive tree",
    count: 32,
    make: () => makeTree(5, () => 1 + below(3)),
    spoil: (value) => nullAt(`children.${value.children.length - 1}.children`)(value),
  },
  refined: {
    type: "Refined",
    title: "refined strings",
    make: () => ({ id: uuid(), email: email(), slug: `${word()}-${word()}`, title: words(4) }),
    spoil: (value) => ({
      ...value,
      ...pick([{ id: `${value.id}0` }, { email: word() }, { slug: "A b" }, { title: "" }]),
    }),
  },
};

/** Inputs as a server would send them: fresh from `JSON.parse`. */
export function inputsOf(name) {
  const { count = 256, make, spoil } = shapes[name];
  const parsed = (values) => JSON.parse(JSON.stringify(values));
  return { passing: parsed(list(count, make)), failing: parsed(list(count, make).map(spoil)) };
}
