/** Times each step on a noisy 16-bit copy of a segmented image: node test/bench/preparation.ts IMAGE PORE_LABEL */
import { openImage } from '../../src-main/images/open-image.ts';
import { prepareVolume } from '../../src-shared/preparation/prepare.ts';
import { Preview } from '../../src-shared/preparation/preview.ts';
import { createPoreMask } from '../../src-shared/volume/sample.ts';

const [path, label] = process.argv.slice(2);
const truth = await openImage({ path });
const isPore = (voxel) => truth.data[voxel] === Number(label);
const data = new Uint16Array(truth.data.length);
for (let voxel = 0, seed = 1; voxel < data.length; voxel++) {
  // Four random bytes add up to nearly normal noise, here with a deviation of 0.3 of the contrast.
  seed ^= seed << 13;
  seed ^= seed >>> 17;
  seed ^= seed << 5;
  const noise = (seed & 255) + ((seed >> 8) & 255) + ((seed >> 16) & 255) + (seed >>> 24);
  data[voxel] = (isPore(voxel) ? 10_000 : 20_000) + 20 * noise;
}
const volume = { ...truth, data };

async function timed(work) {
  const [cpu, begun] = [process.cpuUsage(), performance.now()];
  const value = await work();
  const { user, system } = process.cpuUsage(cpu);
  return [
    value,
    `${((user + system) / 1e6).toFixed(2)} s of CPU in ${((performance.now() - begun) / 1e3).toFixed(2)} s`,
  ];
}

for (const step of [
  {},
  { filter: 'median' },
  { filter: 'median', filterRadiusVoxels: 2 },
  { filter: 'non-local-means' },
  { bin: 2 },
]) {
  const settings = { preparation: { ...step, threshold: { method: 'otsu' } } };
  const [{ pore }, whole] = await timed(async () =>
    createPoreMask(await prepareVolume(volume, settings), settings),
  );
  let wrong = 0;
  for (let voxel = 0; voxel < pore.length; voxel++) wrong += pore[voxel] ^ isPore(voxel);
  const preview = new Preview(volume, []);
  const [, first] = await timed(() => preview.slice(settings, 'z', 10));
  const [, next] = await timed(() => preview.slice(settings, 'z', 20));
  const misread = step.bin ? '' : `; ${((100 * wrong) / pore.length).toFixed(2)}% of voxels wrong`;
  console.log(`${JSON.stringify(step)}: ${whole}; first slice ${first}; next ${next}${misread}`);
}
console.log(`Peak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
