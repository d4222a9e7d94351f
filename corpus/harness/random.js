/** A seeded source of test data: the same seed gives the same values on every run. */
export function createRandom(seed) {
  let state = seed;
  const below = (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  const pick = (choices) => choices[below(choices.length)];
  const list = (length, make) => Array.from({ length }, (_, index) => make(index));
  const word = () => list(1 + below(3), () => pick([..."bdfklmnprstv"]) + pick([..."aeiou"])).join("");
  const words = (length) => list(length, word).join(" ");
  const hex = (length) => list(length, () => below(16).toString(16)).join("");
  const uuid = () => `${hex(8)}-${hex(4)}-4${hex(3)}-a${hex(3)}-${hex(12)}`;
  return { below, pick, list, word, words, uuid };
}
