<script setup lang="ts">
import { ref, watchEffect } from 'vue';
import { choiceOf, type StackChoice } from '../../../src-shared/volume/reading.ts';
import type { PageAxis } from '../../../src-shared/volume/volume.ts';

const props = defineProps<{ axes: PageAxis[] }>();
const emit = defineEmits<{ answer: [choice: StackChoice] }>();

const NAMES: Record<keyof StackChoice, string> = {
  channel: 'Channel',
  timePoint: 'Time point',
  dataset: 'Image',
};

const choices = ref(
  props.axes.flatMap((axis) => {
    const key = choiceOf(axis);
    return key ? { key, length: axis.length, place: 0 } : [];
  }),
);
watchEffect(() =>
  emit(
    'answer',
    Object.fromEntries(choices.value.map(({ key, place }) => [key, key === 'dataset' ? `${place}` : place])),
  ),
);
</script>

<template>
  <p class="muted">
    The file holds {{ axes.map(({ name, length }) => `${length} ${name}`).join(' × ') }}. They are counted
    from 0 here, and from 1 in ImageJ.
  </p>
  <label v-for="choice in choices" :key="choice.key" class="row">
    <span class="grow">{{ NAMES[choice.key] }}, 0 to {{ choice.length - 1 }}</span>
    <el-input-number
      v-model="choice.place"
      :min="0"
      :max="choice.length - 1"
      :precision="0"
      :value-on-clear="0"
      :aria-label="NAMES[choice.key]"
    />
  </label>
</template>
