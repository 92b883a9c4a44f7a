<script setup lang="ts">
import { Pause, Play } from '@lucide/vue';
import { computed, onBeforeUnmount, ref, watch } from 'vue';
import { EVENT_KINDS } from '../../charts/moments.ts';
import type { EventMark, Moment } from '../../charts/moments.ts';
import IconButton from '../IconButton.vue';

const props = defineProps<{ moments: Moment[]; marks: EventMark[]; isLive: boolean; isLoading: boolean }>();
const emit = defineEmits<{ event: [moment: number] }>();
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
    <div class="track grow">
      <el-slider
        :model-value="Math.max(0, index ?? last)"
        :max="Math.max(1, last)"
        :disabled="last < 1"
        :show-tooltip="false"
        aria-label="Timeline"
        @input="scrub"
      />
      <!-- The list of events is the way in for the keyboard. -->
      <span
        v-for="({ event, moment }, k) in marks"
        :key="k"
        class="mark"
        aria-hidden="true"
        :title="EVENT_KINDS[event.kind].title"
        :style="{ left: `${(100 * moment) / Math.max(1, last)}%`, color: EVENT_KINDS[event.kind].colour }"
        @click="emit('event', moment)"
        >{{ EVENT_KINDS[event.kind].symbol }}</span
      >
    </div>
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
    <slot />
  </div>
</template>

<style scoped>
.timeline {
  gap: 14px;
  padding: 3px 14px 3px 8px;
  border-top: 1px solid var(--rule);
  background: var(--panel);
}
.track {
  position: relative;
}
.mark {
  position: absolute;
  bottom: -3px;
  z-index: 2;
  font-size: 11px;
  line-height: 1;
  transform: translateX(-50%);
  cursor: pointer;
}
.count {
  min-width: 104px;
  text-align: right;
  font-variant-numeric: tabular-nums;
}
</style>
