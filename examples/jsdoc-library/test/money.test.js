import { split } from "../src/money.js";

test("no cent is lost", () => {
  expect(split({ cents: 100, currency: "EUR" }, 3).map((part) => part.cents)).toEqual([33, 33, 34]);
});

test("cents given as text are refused, where they would have been joined to the index", () => {
  expect(() => split({ cents: "100", currency: "EUR" })).toThrow("money.cents: expected number");
});
