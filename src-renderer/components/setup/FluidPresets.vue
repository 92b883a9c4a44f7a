<script setup lang="ts">
import { computed } from 'vue';
import PRESETS from '../../../resources/fluids.json';
import type { Entries } from './study-draft.ts';

const entries = defineModel<Entries>({ required: true });

const entriesFor = ({ fluids }: (typeof PRESETS)[number]): [string, string][] =>
  Object.entries(fluids).map(([key, value]) => [`fluids.${key}`, String(value)]);
const matching = computed(() =>
  PRESETS.find((preset) => entriesFor(preset).every(([key, text]) => entries.value[key] === text)),
);

function apply(name: string): void {
  entries.value = {
    ...entries.value,
    ...Object.fromEntries(PRESETS.filter((preset) => preset.name === name).flatMap(entriesFor)),
  };
}
</script>

<template>
  <div class="row">
    <el-select
      :model-value="matching?.name"
      placeholder="Your own values"
      size="small"
      aria-label="Fluid preset"
      @change="apply"
    >
      <el-option v-for="{ name } in PRESETS" :key="name" :value="name" />
    </el-select>
    <span class="muted small">{{ matching?.source }}</span>
  </div>
</template>

<style scoped>
.el-select {
  width: 200px;
}
</style>
