<script setup lang="ts">
import { FROM_M3, FROM_S, quantity } from '../../../src-shared/reports/display-units.ts';
import { EVENT_KINDS } from '../../charts/moments.ts';
import type { EventMark } from '../../charts/moments.ts';

defineProps<{ marks: EventMark[]; current: number | null }>();
const emit = defineEmits<{ jump: [moment: number] }>();

const M3_PER_UM3 = 1e-18;
</script>

<template>
  <section class="events stack">
    <h3>Pore-scale events ({{ marks.length }})</h3>
    <div class="listing">
      <table aria-label="Pore-scale events">
        <thead>
          <tr>
            <th>Kind</th>
            <th>Time</th>
            <th>Volume</th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="({ event, moment }, k) in marks"
            :key="k"
            tabindex="0"
            :aria-current="moment === current"
            @click="emit('jump', moment)"
            @keydown.enter="emit('jump', moment)"
          >
            <td>
              <span :style="{ color: EVENT_KINDS[event.kind].colour }">{{
                EVENT_KINDS[event.kind].symbol
              }}</span>
              {{ EVENT_KINDS[event.kind].title }}
            </td>
            <td>{{ quantity(event.timeS, FROM_S) }}</td>
            <td>{{ quantity(event.volumeUm3 * M3_PER_UM3, FROM_M3) }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
.events {
  flex: 0 0 276px;
  padding: 12px 16px 6px;
  border-left: 1px solid var(--rule);
}
</style>
