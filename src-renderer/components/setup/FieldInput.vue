<script setup lang="ts">
import { computed } from 'vue';
import type { FormField } from '../../../src-shared/studies/form.ts';
import type { Entry } from './study-draft.ts';

/** `fallback` is what an empty entry stands for. */
const props = defineProps<{ field: FormField; fallback: string }>();
const entry = defineModel<Entry>({ required: true });

const SPELLINGS: Record<string, string> = {
  cpu: 'CPU',
  gpu: 'GPU',
  'steady-state': 'Steady state',
  'porous-plate': 'Porous plate',
  'peng-robinson': 'Peng-Robinson',
  'van-der-waals': 'van der Waals',
  'shan-chen': 'Shan-Chen',
  'carnahan-starling': 'Carnahan-Starling',
  previous: 'The previous point',
  image: 'The imaged fluids',
  frame: 'The flood’s frame',
};
/** More letters than this do not fit side by side. */
const MOST_SEGMENT_LETTERS = 15;

const titled = (value: string): string =>
  SPELLINGS[value] ?? (value.length === 1 ? value : value.charAt(0).toUpperCase() + value.slice(1));
const options = computed(() => props.field.choices.map(({ value }) => ({ value, label: titled(value) })));
const isSegmented = computed(() => {
  const labels = options.value.map(({ label }) => label);
  return labels.length > 1 && labels.length <= 3 && labels.join('').length <= MOST_SEGMENT_LETTERS;
});
const help = computed(
  () =>
    props.field.choices.find(({ value }) => value === entry.value)?.description ?? props.field.description,
);

/** Each choice alone, all of them in order, and whatever sequence the study came with. */
const sequences = (() => {
  const values = props.field.choices.map(({ value }) => value);
  return [...new Set([values.join(), ...values, String(entry.value)])].map((value) => ({
    value,
    label: titled(value.replaceAll(',', ', ')),
  }));
})();
</script>

<template>
  <div class="field" :class="{ wide: field.control === 'numbers' }">
    <span class="small">{{ field.title }}</span>
    <el-input
      v-if="field.control === 'number' || field.control === 'numbers'"
      :model-value="String(entry)"
      :placeholder="fallback || field.empty || 'Automatic'"
      :aria-label="field.title"
      @input="entry = $event"
    >
      <template v-if="field.unit" #suffix>{{ field.unit }}</template>
    </el-input>
    <el-select
      v-else-if="field.isSequence"
      :model-value="String(entry)"
      :options="sequences"
      :aria-label="field.title"
      @change="entry = $event.split(',')"
    />
    <el-checkbox-group
      v-else-if="Array.isArray(entry)"
      :model-value="entry"
      :aria-label="field.title"
      @update:model-value="entry = $event.map(String).sort()"
    >
      <el-checkbox v-for="{ value, label } in options" :key="value" :value="value" :label="label" />
    </el-checkbox-group>
    <el-segmented
      v-else-if="isSegmented"
      :model-value="String(entry)"
      :options="options"
      block
      :aria-label="field.title"
      @change="entry = $event"
    />
    <el-select
      v-else
      :model-value="String(entry)"
      :options="options"
      :aria-label="field.title"
      @change="entry = $event"
    />
    <span v-if="help" class="help muted">{{ help }}</span>
  </div>
</template>

<style scoped>
.field {
  display: flex;
  flex-direction: column;
  gap: 3px;
  min-width: 0;
}
.wide {
  grid-column: span 2;
}
.help {
  font-size: 11px;
  line-height: 1.3;
}
</style>
