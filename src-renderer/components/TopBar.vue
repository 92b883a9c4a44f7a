<script setup lang="ts">
import { Moon, Sun } from '@lucide/vue';
import { commandsIn, MENUS } from '../../src-shared/workbench/commands.ts';
import { actionOf, runCommand, shortcutText } from '../commands.ts';
import { useView } from '../stores/view.ts';
import { useWorkbench } from '../stores/workbench.ts';
import BenchDialog from './BenchDialog.vue';

const [workbench, view] = [useWorkbench(), useView()];
const hasNativeMenu = Boolean(window.desktop);
</script>

<template>
  <header class="row">
    <img src="/icon.svg" alt="" width="26" height="26" />
    <strong>Meniscus</strong>
    <nav v-if="!hasNativeMenu" aria-label="Menus">
      <el-dropdown
        v-for="menu in MENUS"
        :key="menu"
        trigger="click"
        placement="bottom-start"
        :show-arrow="false"
        @command="runCommand"
      >
        <el-button text>{{ menu }}</el-button>
        <template #dropdown>
          <el-dropdown-menu>
            <el-dropdown-item
              v-for="{ name, label, shortcut } in commandsIn(menu)"
              :key="name"
              :command="name"
              :disabled="!actionOf(name)"
            >
              <span class="grow">{{ label }}</span>
              <span v-if="shortcut" class="keys muted small">{{ shortcutText(shortcut) }}</span>
            </el-dropdown-item>
          </el-dropdown-menu>
        </template>
      </el-dropdown>
    </nav>
    <span class="path grow clipped muted small" :title="workbench.project?.path">{{
      workbench.project?.path.split(/[\\/]/).at(-1)
    }}</span>
    <el-button
      text
      :icon="workbench.isDark ? Sun : Moon"
      :aria-label="workbench.isDark ? 'Light theme' : 'Dark theme'"
      @click="runCommand(workbench.isDark ? 'lightTheme' : 'darkTheme')"
    />
    <BenchDialog v-if="view.isBenchmarking" @close="view.isBenchmarking = false" />
  </header>
</template>

<style scoped>
header {
  flex: none;
  height: 44px;
  padding: 0 8px 0 14px;
  border-bottom: 1px solid var(--rule);
  background: var(--panel);
}
nav {
  margin-left: 14px;
}
.path {
  text-align: right;
}
.keys {
  margin-left: 32px;
}
</style>
