<script setup lang="ts">
import { Box, FileImage, FolderOpen, Layers } from '@lucide/vue';
import { EXAMPLES } from '../../../src-shared/studies/examples.ts';
import { useOpening } from '../../stores/opening.ts';
import { useWorkbench } from '../../stores/workbench.ts';

const [workbench, opening] = [useWorkbench(), useOpening()];

const WAYS_IN = [
  {
    icon: FileImage,
    title: 'Open image',
    text: 'TIFF, raw, MetaImage, NRRD, Avizo, VTI or NumPy, zipped or not.',
    act: () => opening.chooseAndOpen('image'),
  },
  {
    icon: Layers,
    title: 'Open slices',
    text: 'A folder with one TIFF, PNG or BMP for each slice.',
    act: () => opening.chooseAndOpen('slices'),
  },
  {
    icon: Box,
    title: 'Built-in sample',
    text: 'A small grain pack that floods in minutes.',
    act: () => opening.open('builtin:grain-pack'),
  },
];
</script>

<template>
  <main>
    <div class="page">
      <div>
        <h1>From a micro-CT image to flow</h1>
        <p class="muted">Permeability, floods and core-analysis curves, computed in the rock’s own pores.</p>
      </div>
      <el-alert
        v-if="opening.problem"
        type="error"
        :title="opening.problem"
        show-icon
        @close="opening.problem = null"
      />
      <div class="stack">
        <div class="ways">
          <button v-for="{ icon, title, text, act } in WAYS_IN" :key="title" class="way" @click="act">
            <component :is="icon" />
            <strong>{{ title }}</strong>
            <span class="muted">{{ text }}</span>
          </button>
        </div>
        <p class="muted small">
          You can also drop an image, a header with its data, or a folder anywhere on this window.
        </p>
      </div>
      <div class="lists">
        <section class="stack">
          <h3 class="row">Examples</h3>
          <ul class="recent" aria-label="Examples">
            <li v-for="example in EXAMPLES" :key="example.id">
              <button class="entry" @click="opening.openExample(example)">
                <strong>{{ example.study.name }}</strong>
                <span class="muted small">{{ example.description }}</span>
              </button>
            </li>
          </ul>
        </section>
        <section class="stack">
          <div class="row">
            <h3 class="grow">Recent projects</h3>
            <el-button size="small" :icon="FolderOpen" @click="opening.chooseAndOpen('project')"
              >Open project</el-button
            >
          </div>
          <ul class="recent">
            <li v-for="{ path, name } in workbench.state?.recent" :key="path">
              <button class="entry" @click="opening.open(path)">
                <strong class="clipped">{{ name }}</strong>
                <span class="clipped muted small">{{ path }}</span>
              </button>
            </li>
            <li v-if="workbench.state?.recent.length === 0" class="none muted">
              Projects that you create or open will be listed here.
            </li>
          </ul>
        </section>
      </div>
    </div>
  </main>
</template>

<style scoped>
main {
  overflow-y: auto;
}
.page {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 18px;
  max-width: 980px;
  margin: 0 auto;
  padding: 4vh 20px 20px;
}
h1 {
  font-size: 28px;
  font-weight: 650;
}
.ways {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 14px;
}
.way,
.recent {
  border: 1px solid var(--rule);
  border-radius: 10px;
  background: var(--panel);
}
.way {
  display: flex;
  flex-direction: column;
  gap: 4px;
  padding: 14px 16px;
  font: inherit;
  color: inherit;
  text-align: left;
  cursor: pointer;
}
.way:hover {
  border-color: var(--accent);
}
.way .lucide {
  width: 28px;
  height: 28px;
  margin-bottom: 4px;
  color: var(--accent);
  stroke-width: 1.6;
}
.recent {
  flex: 1;
  padding: 6px;
}
.lists {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 14px;
}
.lists > :first-child {
  grid-column: span 2;
}
.lists .row {
  height: 24px;
}
.entry {
  flex-direction: column;
  align-items: stretch;
  gap: 0;
  padding: 6px 10px;
}
.none {
  padding: 22px;
  text-align: center;
}
</style>
