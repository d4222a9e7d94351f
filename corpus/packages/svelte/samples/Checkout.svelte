<svelte:options accessors />

<script>
  import { createEventDispatcher, onMount } from "svelte";
  import { writable } from "svelte/store";
  import Dialog from "./Dialog.svelte";
  import { tooltip } from "./tooltip.js";

  /** @type {{ name: string, price: number, count: number }[]} */
  export let items = [];
  export let currency = "EUR";
  export let view = Dialog;
  const dispatch = createEventDispatcher();
  const address = writable({ city: "", country: "FR" });
  let note = "";
  let quote;

  $: total = items.reduce((sum, { price, count }) => sum + price * count, 0);
  $: ({ city } = $address);
  $: if (total > 100) note ||= "Free delivery";

  onMount(() => {
    quote = Promise.resolve({ days: 2 });
  });

  function remove(index) {
    items = items.filter((_, other) => other !== index);
    $address.city = city.trim();
  }
</script>

<svelte:body on:mouseleave={() => dispatch("leave")} />
<svelte:document on:visibilitychange />

<table class="items {currency}" {...$$restProps}>
  <tbody>
    {#each items as { name, price, count }, index}
      <tr class={count > 9 ? "bulk" : ""}>
        <td use:tooltip={name}><slot name="item" label={name}>{name}</slot></td>
        <td><input type="number" bind:value={count} /></td>
        <td style="text-align: right; order: {index}">{(price * count).toFixed(2)} {currency}</td>
        <td><button on:click|preventDefault|once={() => remove(index)}>Remove</button></td>
      </tr>
    {/each}
  </tbody>
</table>

<select bind:value={$address.country}>
  {#each ["FR", "DE", "IT"] as country}<option>{country}</option>{/each}
</select>
<textarea bind:value={note}></textarea>

{#await quote}
  <p>Asking the carrier…</p>
{:then { days }}
  <svelte:component this={view} on:close let:close>
    <svelte:fragment slot="title">{days} days to {city}</svelte:fragment>
    <button on:click={close}>Close</button>
  </svelte:component>
{:catch error}
  <pre>
    {error.message}</pre>
{/await}

{#if $$slots.default}<slot {total} />{/if}

<style>
  .items td:first-child,
  .bulk * {
    font-weight: bold;
  }
</style>
