export class Cart {
  lines = $state([]);
  #discount = $state(0);
  total = $derived(this.lines.reduce((sum, line) => sum + line.price, 0) * (1 - this.#discount));

  constructor(owner) {
    this.owner = $state(owner);
    this.stop = $effect.root(() => {
      $effect.pre(() => console.log(this.total));
    });
  }

  add(...lines) {
    this.lines.push(...lines);
    if (this.lines.length % 10 === 0) this.#discount += 0.01;
  }
}
