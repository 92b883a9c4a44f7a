<script setup lang="ts">
import { computed } from 'vue';
import { classCount } from '../../../src-shared/preparation/thresholds.ts';
import { asGas } from '../../../src-shared/reports/gas-words.ts';
import type { FormField } from '../../../src-shared/studies/form.ts';
import { useWorkbench } from '../../stores/workbench.ts';
import FieldInput from './FieldInput.vue';
import FluidPresets from './FluidPresets.vue';
import MineralAngles from './MineralAngles.vue';
import { entriesOf, shownFields, usualStudy } from './study-draft.ts';
import type { Draft, Entries } from './study-draft.ts';

const props = defineProps<{ draft: Draft; advanced: boolean }>();
const entries = defineModel<Entries>({ required: true });
const workbench = useWorkbench();

const defaults = computed(() => {
  const { form, origin } = props.draft;
  return entriesOf(form, usualStudy(form.kind, origin.image));
});

function withLabels(field: FormField): FormField {
  const pores = props.draft.origin.image.poreLabels ?? [];
  const threshold = props.draft.origin.image.preparation?.threshold;
  const classes = threshold && Array.from({ length: classCount(threshold) }, (_, value) => ({ value }));
  const solids = (classes ?? workbench.image?.labels ?? [])
    .map(({ value }) => value)
    .filter((label) => !pores.includes(label));
  const labels = field.control === 'labels' ? pores : field.control === 'minerals' ? solids : null;
  return labels ? { ...field, choices: labels.map((label) => ({ value: String(label) })) } : field;
}

function inFluidWords(field: FormField): FormField {
  const key = 'fluids.secondFluid';
  if (entries.value[key] !== 'gas' || field.key === key) return field;
  return { ...field, title: asGas(field.title), description: field.description && asGas(field.description) };
}

const sections = computed(() =>
  props.draft.form.sections
    .filter(({ advanced }) => advanced === props.advanced)
    .map(({ title, fields }) => ({
      title,
      fields: shownFields(fields, props.draft).map(withLabels).map(inFluidWords),
    }))
    .filter(({ fields }) => fields.length > 0),
);
</script>

<template>
  <section v-for="{ title, fields } in sections" :key="title" class="stack">
    <div class="row">
      <h3>{{ title }}</h3>
      <FluidPresets v-if="fields[0].key.startsWith('fluids.')" v-model="entries" :defaults="defaults" />
    </div>
    <div class="fields">
      <template v-for="field in fields" :key="`${draft.form.kind} ${field.key}`">
        <MineralAngles
          v-if="field.control === 'minerals'"
          :model-value="entries[field.key] as Record<string, string>"
          :field="field"
          :fallback="String(entries['fluids.contactAngleDeg'])"
          @update:model-value="entries[field.key] = $event"
        />
        <FieldInput
          v-else
          v-model="entries[field.key]"
          :field="field"
          :fallback="String(defaults[field.key])"
        />
      </template>
    </div>
  </section>
</template>
