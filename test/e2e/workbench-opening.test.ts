import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { decodeFrame } from '../../src-shared/frames/frame.ts';
import { readJson, scratchFolder } from '../support/files.ts';
import { openBrowserHost } from '../support/hosts.ts';
import { MARKED_ROCK, MARKER, MARKER_INDEX, tiffPages } from '../support/image-encodings.ts';
import { bytesOf, joined, metaHeader } from '../support/image-writers.ts';
import { encodeTiff } from '../support/tiff.ts';
import { WorkbenchPage } from '../support/workbench-page.ts';

const home = scratchFolder();

function save(name, bytes) {
  writeFileSync(join(home, name), bytes);
  return join(home, name);
}

test('the window asks what a file leaves open, and shows the marker in its place', async () => {
  const host = await openBrowserHost(home, { width: 1000, height: 640 });
  onTestFinished(() => host.close());
  const window = await WorkbenchPage.open(host);
  const { page } = window;

  async function expectMarker() {
    await page.getByText('16 × 24 × 32 voxels').waitFor();
    const firstOddPixel = await page.waitForFunction(() => {
      const canvas = document.querySelector('.pane canvas');
      if (canvas?.width !== 16) return false;
      const pixels = new Uint32Array(canvas.getContext('2d').getImageData(0, 0, 16, 24).data.buffer);
      return pixels.findIndex((pixel) => pixel !== pixels[0]);
    });
    expect(await firstOddPixel.jsonValue()).toBe(MARKER[0] + 16 * MARKER[1]);
    const preview = await host.server.request('POST', '/api/image/preview', { poreLabels: [0] });
    const { pore } = (await decodeFrame(new Uint8Array(await preview.arrayBuffer()))).layers;
    expect(pore[MARKER_INDEX]).toBe(Math.max(...pore));
  }
  const close = () => host.server.api('POST', '/close');

  await window.openImage(
    save('scan.raw', joined('a header', bytesOf({ ...MARKED_ROCK, type: 'uint16' }, true))),
  );
  await window.fill({ 'Voxels along x': 16, 'Voxels along y': 24, 'Voxels along z': 30, 'Header offset': 8 });
  expect(await window.button('Open').isDisabled()).toBe(true);
  await window.click('16 × 24 × 32, uint16');
  await window.choose('Byte order', 'big');
  await window.click('Open');
  await expectMarker();
  expect((await host.server.api('GET', '/state')).image.labels.map(({ value }) => value)).toEqual([0, 1]);
  await close();

  const description = 'ImageJ=1.54f\nimages=64\nchannels=2\nslices=32\n';
  const pages = tiffPages(MARKED_ROCK, { description }).flatMap((one) => [
    { ...one, values: one.values.toReversed() },
    one,
  ]);
  await window.openImage(
    save(
      'scans.zip',
      zipSync({ 'dry/a.tif': encodeTiff(pages.slice(0, 1)), 'wet/a.tif': encodeTiff(pages) }),
    ),
  );
  await window.select('Image', 'wet/a.tif');
  await window.click('Open');
  await window.fill({ Channel: 1 });
  await window.click('Open');
  await expectMarker();
  await close();
  await window.button(/^Open image/).waitFor();

  const files = {
    'pair.raw': [...bytesOf(MARKED_ROCK)],
    'pair.mhd': [...Buffer.from(metaHeader(MARKED_ROCK, 'pair.raw'))],
  };
  await page.evaluate((contents) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of Object.entries(contents))
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
    document.querySelector('.app').dispatchEvent(new DragEvent('drop', { dataTransfer }));
  }, files);
  await expectMarker();
  await window.fill({ 'Voxel size': 5 });
  await window.click('Create project');
  await window.button('Create project').waitFor({ state: 'detached' });
  const project = join(home, 'Meniscus projects', 'pair.meniscus');
  expect(readJson(project, 'project.json').image.path).toBe('image/pair.mhd');
  expect(readdirSync(join(project, 'image')).sort()).toEqual(['pair.mhd', 'pair.raw']);
  expect(window.problems).toEqual([]);
});
