<script setup lang="ts">
import { Pause, Play } from '@lucide/vue';
import { computed, onBeforeUnmount, ref, watch } from 'vue';
import type { Moment } from '../../charts/moments.ts';
import IconButton from '../IconButton.vue';

const props = defineProps<{ moments: Moment[]; isLive: boolean; isLoading: boolean }>();
/** Null follows the latest frame. */
const index = defineModel<number | null>({ required: true });

const FRAME_MS = 90;
const last = computed(() => props.moments.length - 1);
const isPlaying = ref(false);
let timer = 0;

/** It waits for each frame, so that a slow machine plays slowly and skips none. */
function advance(): void {
  if (props.isLoading) return;
  if (index.value === null || index.value >= last.value) isPlaying.value = false;
  else index.value++;
}

watch(isPlaying, (playing) => {
  clearInterval(timer);
  if (!playing) return;
  if (index.value === null || index.value >= last.value) index.value = 0;
  timer = window.setInterval(advance, FRAME_MS);
});
onBeforeUnmount(() => clearInterval(timer));

function scrub(to: number | number[]): void {
  if (to !== (index.value ?? last.value)) index.value = Number(to);
}
</script>

<template>
  <div class="timeline row">
    <IconButton
      :icon="isPlaying ? Pause : Play"
      :label="isPlaying ? 'Stop playing' : 'Play'"
      :disabled="last < 1"
      @click="isPlaying = !isPlaying"
    />
    <el-slider
      class="grow"
      :model-value="Math.max(0, index ?? last)"
      :max="Math.max(1, last)"
      :disabled="last < 1"
      :show-tooltip="false"
      aria-label="Timeline"
      @input="scrub"
    />
    <span class="count muted small">{{
      last < 0 ? 'No frames yet' : `Frame ${(index ?? last) + 1} of ${last + 1}`
    }}</span>
    <el-button
      v-if="isLive"
      size="small"
      :type="index === null ? 'primary' : 'default'"
      plain
      @click="index = null"
      >Live</el-button
    >
  </div>
</template>

<style scoped>
.timeline {
  gap: 14px;
  padding: 3px 14px 3px 8px;
  border-top: 1px solid var(--rule);
  background: var(--panel);
}
.count {
  min-width: 104px;
  text-align: right;
  font-variant-numeric: tabular-nums;
}
</style>
