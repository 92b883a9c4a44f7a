<script setup lang="ts">
import { computed, ref, watchEffect } from 'vue';
import { listenForCommands } from './commands.ts';
import FileBrowser from './components/files/FileBrowser.vue';
import ImageQuestionDialog from './components/files/ImageQuestionDialog.vue';
import SampleScreen from './components/sample/SampleScreen.vue';
import StartScreen from './components/start/StartScreen.vue';
import ProjectScreen from './components/study/ProjectScreen.vue';
import TopBar from './components/TopBar.vue';
import { useOpening } from './stores/opening.ts';
import { useStudies } from './stores/studies.ts';
import { useWorkbench } from './stores/workbench.ts';

const [workbench, opening, studies] = [useWorkbench(), useOpening(), useStudies()];
void workbench.follow();
listenForCommands();

watchEffect(() => document.documentElement.classList.toggle('dark', workbench.isDark));
watchEffect(() => (document.title = workbench.project ? `${workbench.project.name} – Meniscus` : 'Meniscus'));

const busy = computed(() =>
  opening.uploaded === null ? workbench.state?.busy : { task: 'Uploading', fraction: opening.uploaded },
);
const isDragging = ref(false);

function drop({ dataTransfer }: DragEvent): void {
  isDragging.value = false;
  if (dataTransfer?.types.includes('Files')) void opening.openDropped(dataTransfer);
}
</script>

<template>
  <div
    class="app"
    @dragover.prevent="isDragging = $event.dataTransfer?.types.includes('Files') ?? false"
    @drop.prevent="drop"
  >
    <TopBar />
    <el-alert v-if="workbench.outage" type="error" :title="workbench.outage" :closable="false" show-icon />
    <template v-if="workbench.state">
      <StartScreen v-if="!workbench.image" />
      <SampleScreen
        v-else-if="!workbench.project || studies.isEditingSample"
        :key="`sample ${workbench.image.key}`"
        :image="workbench.image"
      />
      <ProjectScreen
        v-else
        :key="workbench.image.key"
        :image="workbench.image"
        :project="workbench.project"
      />
    </template>
    <FileBrowser v-if="opening.browsing" :kind="opening.browsing.kind" @finish="opening.browsing.finish" />
    <ImageQuestionDialog v-if="opening.asked" :key="opening.asked.hint" v-bind="opening.asked" />
    <div v-if="busy" class="veil" role="status">
      <div class="card stack">
        <p class="clipped">{{ busy.task }}…</p>
        <el-button v-if="workbench.run?.stopping" link @click="studies.abandon"
          >Stop without saving</el-button
        >
        <el-progress
          :percentage="100 * (busy.fraction ?? 0.4)"
          :indeterminate="busy.fraction === null"
          :show-text="false"
        />
      </div>
    </div>
    <div v-if="isDragging" class="veil target" @dragleave="isDragging = false">
      <p class="card">Drop an image or a folder of slices</p>
    </div>
  </div>
</template>

<style scoped>
.app {
  display: flex;
  flex-direction: column;
  min-width: 960px;
  height: 100%;
}
.app > main {
  flex: 1;
  min-height: 0;
}
.veil {
  position: fixed;
  inset: 0;
  z-index: 1000;
  display: grid;
  place-items: center;
  background: color-mix(in srgb, var(--backdrop) 70%, transparent);
}
.target {
  outline: 2px dashed var(--accent);
  outline-offset: -14px;
}
.target .card {
  pointer-events: none;
}
.card {
  width: 380px;
  padding: 22px 26px;
  border-radius: 10px;
  text-align: center;
  background: var(--panel);
  box-shadow: var(--el-box-shadow-light);
}
</style>
