<script setup lang="ts">
import { computed } from 'vue';
import { clamp, rounded } from '../../../src-shared/numbers.ts';
import type { GreyHistogram } from '../../../src-shared/preparation/histogram.ts';

const props = defineProps<{ histogram: GreyHistogram; thresholds: number[] }>();
const emit = defineEmits<{ move: [levels: number[]] }>();

const span = computed(() => props.histogram.binWidth * props.histogram.counts.length);
const outline = computed(() => {
  const { counts } = props.histogram;
  const most = Math.max(...counts);
  const steps = counts.map((count, k) => `V${1 - count / most}H${(k + 1) / counts.length}`);
  return `M0 1${steps.join('')}V1Z`;
});
const shareOf = (level: number): number => (level - props.histogram.from) / span.value;

/** The nearest threshold follows the pointer. */
function drag(down: PointerEvent): void {
  const target = down.currentTarget as SVGElement;
  const { left, width } = target.getBoundingClientRect();
  const levelUnder = ({ clientX }: PointerEvent): number =>
    rounded(props.histogram.from + span.value * clamp((clientX - left) / width, 0.005, 0.99), 5);
  const gap = (level: number): number => Math.abs(level - levelUnder(down));
  const others = props.thresholds
    .toSorted((a, b) => gap(a) - gap(b))
    .slice(1)
    .map((level) => rounded(level, 7));
  const follow = (event: PointerEvent): void =>
    emit(
      'move',
      [...others, levelUnder(event)].sort((a, b) => a - b),
    );
  follow(down);
  target.setPointerCapture(down.pointerId);
  target.onpointermove = follow;
  target.onlostpointercapture = () => (target.onpointermove = null);
}
</script>

<template>
  <div>
    <svg
      viewBox="0 0 1 1"
      preserveAspectRatio="none"
      role="img"
      aria-label="Histogram"
      @pointerdown.prevent="drag"
    >
      <path class="bars" :d="outline" />
      <path v-for="level in thresholds" :key="level" class="level" :d="`M${shareOf(level)} 0V1`" />
    </svg>
    <div class="ends muted small">
      <span>{{ rounded(histogram.from, 5) }}</span>
      <slot />
      <span>{{ rounded(histogram.from + span, 5) }}</span>
    </div>
  </div>
</template>

<style scoped>
svg {
  display: block;
  width: 100%;
  height: 70px;
  border-bottom: 1px solid var(--rule);
  cursor: ew-resize;
  touch-action: none;
}
.bars {
  fill: #8d939b;
}
.level {
  stroke: #e69f00;
  stroke-width: 2;
  vector-effect: non-scaling-stroke;
}
.ends {
  display: flex;
  justify-content: space-between;
  gap: 8px;
}
</style>
