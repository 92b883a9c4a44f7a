<script setup lang="ts">
import { Camera, LoaderCircle, Scan } from '@lucide/vue';
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef, watch } from 'vue';
import { downloadPicture } from '../../download.ts';
import type { Latest } from '../../latest.ts';
import { messageOf } from '../../notices.ts';
import { useView } from '../../stores/view.ts';
import { useWorkbench } from '../../stores/workbench.ts';
import { coarseningNote } from '../../view/annotations.ts';
import type { CameraLink } from '../../view/camera-link.ts';
import type { Display } from '../../view/display-worker.ts';
import { Scene } from '../../view/scene.ts';
import IconButton from '../IconButton.vue';

const props = defineProps<{
  display: Latest<Display>;
  voxelSizeUm: number | null;
  pictureName: string;
  caption?: string;
  empty?: string;
  /** With it, the view is one of several that share a camera. */
  link?: CameraLink;
}>();
const [workbench, view] = [useWorkbench(), useView()];
/** True once the graphics device has finished the picture. */
const isDrawn = defineModel<boolean>('drawn', { default: false });
const holder = useTemplateRef('holder');
const problem = ref<string | null>(null);
let scene: Scene | null = null;
let request = 0;

const KEYS: Record<string, Parameters<Scene['move']>[0]> = {
  ArrowLeft: { azimuth: 10 },
  ArrowRight: { azimuth: -10 },
  ArrowUp: { elevation: -10 },
  ArrowDown: { elevation: 10 },
  '+': { zoom: 1.2 },
  '=': { zoom: 1.2 },
  '-': { zoom: 1 / 1.2 },
};

const description = computed(() =>
  ['3D view', props.caption, props.display.value && coarseningNote(props.display.value.frame)]
    .filter(Boolean)
    .join('. '),
);

/** Many changes within one frame of the screen draw once. */
function redraw(): void {
  isDrawn.value = false;
  cancelAnimationFrame(request);
  request = requestAnimationFrame(() => {
    const { display, voxelSizeUm, caption = '' } = props;
    scene?.show(
      display.value && {
        display: display.value,
        settings: view.settings,
        voxelSizeUm,
        caption,
        isDark: workbench.isDark,
      },
    );
    request = requestAnimationFrame(() => (request = requestAnimationFrame(() => (isDrawn.value = true))));
  });
}

function press(event: KeyboardEvent): void {
  if (!Object.hasOwn(KEYS, event.key) || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  scene?.move(KEYS[event.key]);
}

onMounted(() => {
  try {
    scene = props.link ? new Scene(props.link) : Scene.get();
    holder.value?.append(scene.element);
    redraw();
  } catch (error) {
    problem.value = messageOf(error);
    isDrawn.value = true;
  }
});
onBeforeUnmount(() => {
  cancelAnimationFrame(request);
  scene?.show(null);
  scene?.element.remove();
  if (props.link) scene?.dispose();
});
// The caption is left out: it belongs to the frame, and is drawn when that arrives.
watch([() => props.display.value, () => props.voxelSizeUm, () => workbench.isDark, view.settings], redraw);
watch(
  () => view.resets,
  () => scene?.resetCamera(),
);
</script>

<template>
  <section class="view">
    <div
      ref="holder"
      class="holder"
      role="img"
      tabindex="0"
      :aria-label="description"
      :aria-busy="display.isPending || !isDrawn"
      data-testid="scene"
      @keydown="press"
    />
    <p v-if="problem || !display.value" class="empty muted">
      {{ problem ?? display.error ?? (display.isPending ? 'Preparing the view…' : empty) }}
    </p>
    <div v-else class="tools row">
      <LoaderCircle v-if="display.isPending" class="spinner muted" />
      <IconButton :icon="Scan" label="Reset the view" @click="view.resets++" />
      <IconButton
        :icon="Camera"
        label="Save the view as a picture"
        @click="scene && downloadPicture(scene.picture(), pictureName)"
      />
    </div>
  </section>
</template>

<style scoped>
.view {
  position: relative;
  min-width: 0;
  min-height: 0;
  overflow: hidden;
}
.holder,
.empty {
  position: absolute;
  inset: 0;
}
.holder:focus-visible::after {
  content: '';
  position: absolute;
  inset: 0;
  border: 2px solid var(--accent);
  pointer-events: none;
}
.empty {
  display: grid;
  place-items: center;
  padding: 40px;
  text-align: center;
}
.tools {
  position: absolute;
  top: 8px;
  right: 8px;
  gap: 0;
}
.spinner {
  margin-right: 8px;
}
</style>
