<script setup lang="ts">
import { Download } from '@lucide/vue';
import { ref } from 'vue';
import type { StudySummary } from '../../../src-shared/workbench/protocol.ts';
import { api, json } from '../../api/client.ts';
import { useLatest } from '../../latest.ts';
import { useStudies } from '../../stores/studies.ts';

const props = defineProps<{ summary: StudySummary }>();
const studies = useStudies();

/** A running study gains files, so the folder is listed afresh each time that the menu opens. */
const openings = ref(0);
const files = useLatest(
  () => ({ id: String(props.summary.id), status: props.summary.status, openings: openings.value }),
  ({ id }) => json(api.studies[':id'].files.$get({ param: { id } })),
);
</script>

<template>
  <el-dropdown
    trigger="click"
    max-height="70vh"
    @visible-change="openings += Number($event)"
    @command="studies.save(summary, $event)"
  >
    <el-button :icon="Download">Export</el-button>
    <template #dropdown>
      <el-dropdown-menu>
        <el-dropdown-item v-for="{ name, title } in files.value" :key="name" :command="name">{{
          title
        }}</el-dropdown-item>
        <el-dropdown-item v-if="files.error" disabled>{{ files.error }}</el-dropdown-item>
      </el-dropdown-menu>
    </template>
  </el-dropdown>
</template>
