import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { buildTypes } from '../support/build.ts';
import { start } from '../support/cli.ts';
import { readJson, ROOT, scratchFolder } from '../support/files.ts';

const folder = scratchFolder();

// What a user's shell has: the system's own Node, and nothing from this checkout.
const PATH = process.env.PATH.split(delimiter)
  .filter((entry) => !entry.includes('node_modules'))
  .join(delimiter);
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|VITEST|NODE_(ENV|COMPILE_CACHE)$)/.test(name),
);
const env = { ...Object.fromEntries(inherited), PATH };

async function run(cwd, program, ...args) {
  const { status, stdout, stderr } = await start(program, args, { cwd, env }).done;
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} ended with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

function copyOfCheckout(name) {
  const ignored = /^(node_modules|out|\.git|meniscus-demo.*)$/;
  for (const entry of readdirSync(ROOT).filter((one) => !ignored.test(one)))
    cpSync(join(ROOT, entry), join(folder, name, entry), { recursive: true });
  return join(folder, name);
}

async function install(name, source) {
  const project = join(folder, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{"type": "module"}');
  await run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
  return project;
}

async function expectDemoToRun(project) {
  await run(project, 'npx', '--no', 'meniscus', 'demo', '--threads', 1);
  const { status, permeabilityMd, stages } = readJson(project, 'meniscus-demo/result.json');
  expect(status).toBe('complete');
  expect(permeabilityMd.z).toBeGreaterThan(0);
  expect(stages[0].finalWaterSaturation).toBeLessThan(stages[1].finalWaterSaturation - 0.2);
  expect(stages[1].trappedOilSaturation).toBeGreaterThan(0);
  expect(existsSync(join(project, 'meniscus-demo/report.html'))).toBe(true);
}

const PROGRAM = `import { runStudy } from 'meniscus';
const result = await runStudy({ kind: 'permeability', image: { path: 'builtin:grain-pack', crop: { x: [0, 16], y: [0, 16], z: [0, 16] } }, solver: { backend: 'gpu' } });
// @ts-expect-error A permeability result has no stages.
console.log(result.backend, result.stages);
`;

test(
  'installed from npm pack, it runs the demo and serves as a typed library',
  { timeout: 600_000 },
  async () => {
    // The checkout's own build is packed. The install from git shows that preparing a package builds the same.
    const source = copyOfCheckout('source');
    buildTypes();
    cpSync(join(ROOT, 'out'), join(source, 'out'), { recursive: true });
    writeFileSync(
      join(source, 'package.json'),
      JSON.stringify({ ...readJson(ROOT, 'package.json'), scripts: {} }),
    );
    await run(source, 'npm', 'pack', '--pack-destination', folder);
    const project = await install(
      'packed',
      join(
        folder,
        readdirSync(folder).find((name) => name.endsWith('.tgz')),
      ),
    );
    await expectDemoToRun(project);

    for (const name of ['use.js', 'use.ts']) writeFileSync(join(project, name), PROGRAM);
    expect(await run(project, 'node', 'use.js')).toBe('gpu undefined\n');
    await run(
      project,
      process.execPath,
      join(ROOT, 'node_modules/typescript/bin/tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      'use.ts',
    );
  },
);

test('installed from a git URL, it is the same program', { timeout: 600_000 }, async () => {
  const repository = copyOfCheckout('repository');
  await run(repository, 'git', 'init', '-q');
  await run(repository, 'git', 'add', '.');
  await run(
    repository,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '-qm',
    'Snapshot',
  );
  const project = await install('cloned', `git+${pathToFileURL(repository)}`);
  // The same bytes would run the same demo, which takes a minute.
  const [cloned, packed] = [project, join(folder, 'packed')].map((root) => {
    const built = join(root, 'node_modules/meniscus/out');
    const programs = readdirSync(join(built, 'main')).map((name) => join('main', name));
    return [...programs, 'renderer/index.html', 'types/src-main/index.d.ts'].map((name) =>
      readFileSync(join(built, name), 'utf8'),
    );
  });
  expect(cloned).toEqual(packed);
  const flood = [
    'flood',
    'builtin:grain-pack',
    '--pore-volumes',
    0.01,
    '--threads',
    1,
    '--out',
    'short',
    '--json',
  ];
  expect(JSON.parse(await run(project, 'npx', '--no', 'meniscus', ...flood)).status).toBe('complete');
});
