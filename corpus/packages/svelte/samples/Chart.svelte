<script lang="ts" generics="Point extends { x: number; y: number }">
  import type { Snippet } from "svelte";
  import * as Shapes from "./shapes.js";

  interface Props {
    points: Point[];
    level?: 1 | 2 | 3;
    legend?: Snippet<[Point]>;
  }

  let { points, level = 2, legend }: Props = $props();
  let zoom = $state<number>(1);
  let box = $state({ width: 0 });
  const top = $derived(Math.max(...points.map((point) => point.y as number)));
  const scale = <T extends Point>({ x, y }: T): string => `${x * zoom},${100 - (y / top) * 100}`;
</script>

<svelte:element this={`h${level}`} class="title">Peak of {top}</svelte:element>

<svelte:boundary onerror={(error) => console.error(error)}>
  <figure bind:clientWidth={box.width}>
    <svg viewBox="0 0 {box.width} 100">
      <polyline points={points.map(scale).join(" ")} />
      {#each points as point, index (index)}
        <Shapes.Dot {point} />
        <text x={point.x} y={point.y}>{index}</text>
      {/each}
    </svg>
    <figcaption>{@render legend?.(points.at(-1)!)}</figcaption>
  </figure>
  {#snippet failed(_error: unknown, reset: () => void)}
    <button onclick={reset}>Draw again</button>
  {/snippet}
</svelte:boundary>

<input type="range" bind:value={() => zoom, (value) => (zoom = Math.max(1, value))} />
{@debug zoom}

<!-- The compiler warns about each of these. -->
<img src="/chart.png" />
<div onclick={() => zoom++} aria-hiden="true" tabindex="2">Zoom</div>
<a href="#">Top</a>
<!-- svelte-ignore a11y_media_has_caption -->
<video src="/tour.webm" muted={zoom === 1}></video>
