<script setup lang="ts">
import { computed } from 'vue';
import { FLUID_PRESETS, presetMatching } from '../../../src-shared/studies/fluid-presets.ts';
import type { FluidPreset } from '../../../src-shared/studies/fluid-presets.ts';
import type { Entries } from './study-draft.ts';

const props = defineProps<{ defaults: Entries }>();
const entries = defineModel<Entries>({ required: true });

const entriesFor = ({ settings }: FluidPreset): [string, string][] =>
  Object.entries(settings).flatMap(([key, value]) => (key in entries.value ? [[key, String(value)]] : []));
const matching = computed(() => presetMatching((key) => entries.value[key]));

/** A gas's model and densities leave with it. */
function apply(name: string): void {
  const wasGas = entries.value['fluids.secondFluid'] === 'gas';
  const undone = (wasGas ? FLUID_PRESETS : []).flatMap(entriesFor).map(([key]) => [key, props.defaults[key]]);
  const chosen = FLUID_PRESETS.filter((preset) => preset.name === name).flatMap(entriesFor);
  entries.value = { ...entries.value, ...Object.fromEntries([...undone, ...chosen]) };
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
      <el-option v-for="{ name } in FLUID_PRESETS" :key="name" :value="name" />
    </el-select>
    <span class="muted small">{{ matching?.source }}</span>
  </div>
</template>

<style scoped>
.el-select {
  flex: none;
  width: 200px;
}
</style>
