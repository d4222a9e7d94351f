<script module>
  export const limit = 12;
  let boards = 0;
</script>

<script>
  import { flip } from "svelte/animate";
  import { fade, fly } from "svelte/transition";
  import Card from "./Card.svelte";

  let { title = "Board", columns = $bindable([]), footer, onsave, ...rest } = $props();
  const id = $props.id();
  let query = $state("");
  let chosen = $state([]);
  let history = $state.raw([]);
  let width = $state(0);
  let input;
  let cards = $derived(columns.flatMap((column) => column.cards));
  let { open, done } = $derived.by(() => {
    const done = cards.filter((card) => card.done).length;
    return { open: cards.length - done, done };
  });

  $effect(() => {
    boards += 1;
    input?.focus();
    return () => boards--;
  });
  $inspect(query);

  async function save(event) {
    event.preventDefault();
    history = [...history, $state.snapshot(columns)];
    try {
      for (const [index, column] of columns.entries()) column.rank = index;
      await onsave?.(columns);
    } catch ({ message }) {
      console.log(`Saving ${title} failed: ${message}`);
    }
    [query, chosen] = ["", []];
  }
</script>

<svelte:head><title>{title} ({open})</title></svelte:head>
<svelte:window bind:innerWidth={width} onkeydown={(event) => event.key === "/" && input.focus()} />

{#snippet badge(count, tone = "plain")}
  <span class={["badge", tone, { empty: count === 0 }]}>{count}</span>
{/snippet}

<!-- The whole board is one form. -->
<form onsubmit={save} class={{ narrow: width < 600 }} style:--columns={columns.length} {...rest}>
  <label for="{id}-query">Find &amp; filter</label>
  <input id="{id}-query" bind:this={input} bind:value={query} {@attach (node) => node.select()} />
  {#each columns as column, index (column.name)}
    {@const shown = column.cards.filter(({ text }) => text.includes(query))}
    <section animate:flip={{ duration: 150 }} aria-label={column.name}>
      <h2>{index + 1}. {column.name} {@render badge(shown.length)}</h2>
      {#each shown as card}
        <Card {...card} bind:done={card.done} --accent="teal">
          <input type="checkbox" value={card.id} bind:group={chosen} />
          {#snippet details({ notes })}{@html notes}{/snippet}
        </Card>
      {:else}
        <p in:fly={{ y: 8 }} out:fade>Nothing here</p>
      {/each}
    </section>
  {/each}
  {#if open > limit}
    <p role="alert" transition:fade|global>Over the limit</p>
  {:else if done}
    {#key done}{@render badge(done, "good")}{/key}
  {:else}
    <button disabled={!cards.length}>Save</button>
  {/if}
  {@render footer?.()}
</form>

<style>
  form {
    display: grid;
    grid-template-columns: repeat(var(--columns), 1fr);
    &.narrow > section + section {
      margin-top: 1rem;
    }
  }
  section:has(input:checked) h2::after,
  :is(label, button):not([disabled]) {
    animation: pulse 1s;
  }
  section:nth-child(2n + 1) ~ p[role="alert"],
  form :global(.card),
  #missing {
    color: #a00; /* a warning */
  }
  @media (min-width: 40rem) {
    .badge.good {
      padding: 0 0.5em;
    }
  }
  @keyframes pulse {
    50% {
      opacity: 0.5;
    }
  }
</style>
