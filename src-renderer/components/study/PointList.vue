<script setup lang="ts">
import { CircleAlert } from '@lucide/vue';
import type { PointTable } from '../../../src-shared/workbench/point-table.ts';
import { inWindowWords } from '../../notices.ts';

/** `pictured` are the points that have a frame. */
defineProps<{ table: PointTable; pictured: number[]; current?: number }>();
const emit = defineEmits<{ jump: [part: number] }>();
</script>

<template>
  <section>
    <div class="listing">
      <table aria-label="Points">
        <thead>
          <tr>
            <th v-for="column in table.columns" :key="column">{{ column }}</th>
          </tr>
        </thead>
        <tbody>
          <template v-for="({ part, group, cells, doubts }, k) in table.rows" :key="k">
            <tr v-if="group && group !== table.rows[k - 1]?.group">
              <th :colspan="cells.length" class="group">{{ group }}</th>
            </tr>
            <tr
              :tabindex="pictured.includes(part) ? 0 : undefined"
              :aria-current="part === current"
              @click="emit('jump', part)"
              @keydown.enter="emit('jump', part)"
            >
              <td v-for="(cell, column) in cells" :key="column">{{ cell }}</td>
            </tr>
            <tr v-if="doubts.length > 0">
              <td :colspan="cells.length" class="doubt">
                <CircleAlert /> {{ inWindowWords(doubts.join('; ')) }}
              </td>
            </tr>
          </template>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
.listing {
  max-height: 230px;
}
.listing .group {
  position: static;
  color: var(--el-text-color-primary);
}
.listing .doubt {
  padding-top: 0;
  font-size: 11px;
  color: var(--el-color-warning);
  white-space: normal;
}
.lucide {
  width: 11px;
  height: 11px;
  vertical-align: -1px;
}
</style>
