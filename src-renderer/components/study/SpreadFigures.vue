<script setup lang="ts">
import { gapPlace, gapText, markNotes } from '../../../src-shared/reports/spread-text.ts';
import { SPREAD_MEANING, spreadCells, spreadTitle } from '../../../src-shared/reports/spread-text.ts';
import { MODEL_COLOURS } from '../../../src-shared/reports/theme.ts';
import type { Spread } from '../../../src-shared/results/spread.ts';

defineProps<{ spread: Spread; models: string[] }>();
</script>

<template>
  <section class="spread" data-testid="spread">
    <div class="listing">
      <table aria-label="Spread">
        <thead>
          <tr>
            <th>Spread</th>
            <th v-for="(model, k) in models" :key="model" :style="{ borderColor: MODEL_COLOURS[k] }">
              {{ model }}
            </th>
            <th>Mean</th>
            <th>Range</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="figure in spread.figures" :key="figure.title">
            <td class="name">{{ spreadTitle(figure) }}</td>
            <td v-for="(cell, k) in spreadCells(figure)" :key="k">{{ cell }}</td>
          </tr>
          <tr v-for="gap in spread.gaps" :key="gap.title">
            <td class="name">{{ spreadTitle(gap) }}</td>
            <td :colspan="models.length + 1" class="muted">Largest gap, at {{ gapPlace(gap) }}</td>
            <td>{{ gapText(gap) }}</td>
          </tr>
        </tbody>
      </table>
    </div>
    <p class="muted">{{ [...markNotes(spread.figures, spread.gaps), SPREAD_MEANING].join(' ') }}</p>
  </section>
</template>

<style scoped>
.spread {
  display: flex;
  flex: 1.6;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
  padding: 8px 12px 6px;
  border-left: 1px solid var(--rule);
}
.listing {
  flex: 1;
}
th {
  border-bottom: 2px solid transparent;
  white-space: nowrap;
}
.listing .name {
  white-space: normal;
}
p {
  font-size: 11px;
  line-height: 1.3;
}
</style>
