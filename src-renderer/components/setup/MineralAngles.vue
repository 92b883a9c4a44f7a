<script setup lang="ts">
import { computed } from 'vue';
import type { FormField } from '../../../src-shared/studies/form.ts';
import FieldInput from './FieldInput.vue';

const props = defineProps<{ field: FormField; fallback: string }>();
const angles = defineModel<Record<string, string>>({ required: true });

/** As many as a study can give angles to. */
const MOST_LABELS = 16;

const labels = computed(() => [
  ...new Set([
    ...props.field.choices.slice(0, MOST_LABELS).map(({ value }) => value),
    ...Object.keys(angles.value),
  ]),
]);

const fieldFor = (label: string): FormField => ({
  key: label,
  title: `Angle on label ${label}`,
  description: label === labels.value[0] ? props.field.description : undefined,
  unit: props.field.unit,
  control: 'number',
  choices: [],
});
</script>

<template>
  <FieldInput
    v-for="label in labels"
    :key="label"
    :model-value="angles[label] ?? ''"
    :field="fieldFor(label)"
    :fallback="fallback"
    @update:model-value="angles = { ...angles, [label]: String($event) }"
  />
</template>
