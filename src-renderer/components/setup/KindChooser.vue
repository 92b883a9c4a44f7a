<script setup lang="ts">
import { studyForms } from '../../../src-shared/studies/form.ts';
import { useStudies } from '../../stores/studies.ts';

const emit = defineEmits<{ chosen: [] }>();
const studies = useStudies();
</script>

<template>
  <ul aria-label="Kinds of study">
    <li v-for="{ kind, title, description } in studyForms()" :key="kind">
      <button
        class="entry"
        :aria-label="`Set up ${title.toLowerCase()}`"
        @click="((studies.settingUp = { kind }), emit('chosen'))"
      >
        <strong>{{ title }}</strong>
        <span class="muted small">{{ description }}</span>
      </button>
    </li>
  </ul>
</template>

<style scoped>
.entry {
  flex-direction: column;
  align-items: start;
  gap: 0;
  padding: 6px 8px;
  word-break: normal;
}
strong {
  font-weight: 600;
  color: var(--accent);
}
</style>
