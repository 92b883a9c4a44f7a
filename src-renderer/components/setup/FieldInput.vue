<script setup lang="ts">
import { computed } from 'vue';
import type { FormField } from '../../../src-shared/studies/form.ts';

/** `fallback` is what an empty entry stands for. */
const props = defineProps<{ field: FormField; fallback: string }>();
const entry = defineModel<string | string[]>({ required: true });

const titled = (value: string): string =>
  value.length === 1
    ? value
    : /^[cg]pu$/.test(value)
      ? value.toUpperCase()
      : value.charAt(0).toUpperCase() + value.slice(1);
const options = computed(() => props.field.choices.map(({ value }) => ({ value, label: titled(value) })));
const help = computed(
  () =>
    props.field.choices.find(({ value }) => value === entry.value)?.description ?? props.field.description,
);

/** Each choice alone, all of them in order, and whatever sequence the study came with. */
const sequences = (() => {
  const values = props.field.choices.map(({ value }) => value);
  return [...new Set([values.join(), ...values, String(entry.value)])].map((value) => ({
    value,
    label: titled(value.replaceAll(',', ', then ')),
  }));
})();
</script>

<template>
  <div class="field">
    <span class="small">{{ field.title }}</span>
    <el-input
      v-if="field.control === 'number'"
      :model-value="String(entry)"
      :placeholder="fallback || 'Automatic'"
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
      v-else-if="field.control === 'several'"
      :model-value="[entry].flat()"
      :aria-label="field.title"
      @update:model-value="entry = $event.map(String).sort()"
    >
      <el-checkbox v-for="{ value, label } in options" :key="value" :value="value" :label="label" />
    </el-checkbox-group>
    <el-segmented
      v-else-if="options.length > 1 && options.length <= 3"
      :model-value="String(entry)"
      :options="options"
      block
      :aria-label="field.title"
      @change="entry = $event"
    />
    <el-select v-else v-model="entry" :options="options" :aria-label="field.title" />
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
.help {
  font-size: 11px;
  line-height: 1.3;
}
</style>
