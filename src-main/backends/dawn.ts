import { existsSync } from 'node:fs';

/** Chromium ships a software Vulkan driver, which lets the WGSL run on a Linux machine with no GPU. */
const SOFTWARE_DRIVERS = ['/usr/lib/chromium', '/usr/lib/chromium-browser', '/opt/google/chrome'].map(
  (folder) => `${folder}/vk_swiftshader_icd.json`,
);

/** Dawn shuts down, under any live device, when its instance is collected. */
const instances: GPU[] = [];

async function requestAdapter(): Promise<GPUAdapter | null> {
  const dawn = await import('webgpu').catch(() => null);
  if (!dawn) return null;
  const instance = dawn.create([]);
  const adapter = await instance.requestAdapter({ powerPreference: 'high-performance' }).catch(() => null);
  if (adapter) instances.push(instance);
  return adapter;
}

/** Without one of these Linux has no GPU, and a search would only print each installed driver's complaints. */
const LINUX_GPU_NODES = ['/dev/dri', '/dev/nvidiactl', '/dev/dxg'];

/** The best WebGPU adapter that Dawn finds, or null when there is none or Dawn is not installed. */
export async function findAdapter({ allowSoftware }: { allowSoftware: boolean }): Promise<GPUAdapter | null> {
  const mayHaveGpu = process.platform !== 'linux' || LINUX_GPU_NODES.some((path) => existsSync(path));
  const adapter = mayHaveGpu ? await requestAdapter() : null;
  if (adapter || !allowSoftware) return adapter;
  const driver = SOFTWARE_DRIVERS.find((path) => existsSync(path));
  if (driver) process.env.VK_ICD_FILENAMES ??= driver;
  return requestAdapter();
}
