import './no-eval.ts';
import 'element-plus/dist/index.css';
import 'element-plus/theme-chalk/dark/css-vars.css';
import './styles.css';
import ElementPlus from 'element-plus';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { showError } from './notices.ts';

const app = createApp(App).use(createPinia()).use(ElementPlus);
app.config.errorHandler = showError;
window.addEventListener('unhandledrejection', ({ reason }) => showError(reason));
app.mount('#app');
