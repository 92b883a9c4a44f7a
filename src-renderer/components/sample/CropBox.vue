<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { clamp } from '../../../src-shared/numbers.ts';

type Range = [start: number, end: number];
type Edge = 0 | 1 | null;

/** Across and down, in voxels. */
const props = defineProps<{ sides: [number, number]; ranges: [Range, Range] }>();
const emit = defineEmits<{ change: [ranges: [Range, Range]] }>();
const area = useTemplateRef('area');

const EDGES: Edge[] = [0, null, 1];
const HANDLES = EDGES.flatMap((down) => EDGES.map((across): [Edge, Edge] => [across, down])).filter((edges) =>
  edges.some((edge) => edge !== null),
);

const percent = (share: number): string => `${100 * share}%`;
const placement = computed(() => {
  const [[left, right], [top, bottom]] = props.ranges.map((range, k) =>
    range.map((at) => at / props.sides[k]),
  );
  return {
    left: percent(left),
    top: percent(top),
    width: percent(right - left),
    height: percent(bottom - top),
  };
});

function voxelUnder({ clientX, clientY }: PointerEvent): number[] {
  const { left, top, width, height } = area.value?.getBoundingClientRect() ?? new DOMRect();
  return [(clientX - left) / width, (clientY - top) / height].map((share, k) =>
    Math.round(clamp(share, 0, 1) * props.sides[k]),
  );
}

function between(a: number, b: number, side: number): Range {
  const start = Math.min(a, b, side - 1);
  return [start, Math.max(a, b, start + 1)];
}

/** `reshape` gives the range along one direction, from what it was and where the pointer was and is. */
function drag(down: PointerEvent, reshape: (k: number, was: Range, from: number, to: number) => Range): void {
  const target = down.currentTarget as HTMLElement;
  const [before, from] = [props.ranges, voxelUnder(down)];
  target.setPointerCapture(down.pointerId);
  target.onpointermove = (event) =>
    emit('change', voxelUnder(event).map((to, k) => reshape(k, before[k], from[k], to)) as [Range, Range]);
  target.onlostpointercapture = () => (target.onpointermove = null);
}

const draw = (event: PointerEvent): void =>
  drag(event, (k, _, from, to) => between(from, to, props.sides[k]));

const resize = (event: PointerEvent, edges: [Edge, Edge]): void =>
  drag(event, (k, was, _, to) =>
    edges[k] === null ? was : between(was[1 - (edges[k] ?? 0)], to, props.sides[k]),
  );

/** A box that fills the slice has nowhere to move, so dragging in it draws a new one. */
function move(event: PointerEvent): void {
  if (props.ranges.every(([start, end], k) => end - start === props.sides[k])) return draw(event);
  drag(event, (k, [start, end], from, to) => {
    const shift = clamp(to - from, -start, props.sides[k] - end);
    return [start + shift, end + shift];
  });
}

function cursorOf([across, down]: [Edge, Edge]): string {
  if (across === null || down === null) return across === null ? 'ns-resize' : 'ew-resize';
  return across === down ? 'nwse-resize' : 'nesw-resize';
}
</script>

<template>
  <div ref="area" class="area" data-testid="crop-area" @pointerdown.prevent="draw">
    <div class="shade"><div :style="placement" /></div>
    <div class="box" :style="placement" @pointerdown.stop.prevent="move">
      <span
        v-for="edges in HANDLES"
        :key="edges.join()"
        :style="{ left: percent(edges[0] ?? 0.5), top: percent(edges[1] ?? 0.5), cursor: cursorOf(edges) }"
        @pointerdown.stop.prevent="resize($event, edges)"
      />
    </div>
  </div>
</template>

<style scoped>
.area,
.shade {
  position: absolute;
  inset: 0;
  cursor: crosshair;
  touch-action: none;
}
.shade {
  overflow: hidden;
}
.shade div {
  position: absolute;
  box-shadow: 0 0 0 100vmax #10141899;
}
.box {
  position: absolute;
  outline: 2px solid #e69f00;
  cursor: move;
}
span {
  position: absolute;
  width: 11px;
  height: 11px;
  border: 2px solid #e69f00;
  border-radius: 3px;
  background: #fff;
  transform: translate(-50%, -50%);
}
</style>
