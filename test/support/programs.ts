import { execFileSync, spawnSync } from 'node:child_process';

/** Debian's own, which sees Debian's packages. */
const PYTHON = '/usr/bin/python3';

const findsModule = (name: string): string[] => [
  PYTHON,
  '-c',
  `import importlib.util as u; assert u.find_spec("${name}")`,
];

const PROBES = {
  'libopm-simulators-bin': ['sh', '-c', 'command -v flow'],
  'openmpi-bin': ['mpirun', '--version'],
  'poppler-utils': ['pdftoppm', '-v'],
  'python3-vtk9': findsModule('vtkmodules'),
  'python3-openpyxl': findsModule('openpyxl'),
};

/** Whether to skip the tests that need a Debian package. Under CI they run regardless, and fail without it. */
export function lacks(name: keyof typeof PROBES): boolean {
  const [command, ...options] = PROBES[name];
  if (process.env.CI || spawnSync(command, options).status === 0) return false;
  console.warn(`Skipping the tests that need ${name}. Run .ci/install-system to get it.`);
  return true;
}

/** Runs a script that leaves its answer in `answer`. */
export function python<Answer>(script: string, ...paths: string[]): Answer {
  const program = `import json, sys\n${script}\nprint(json.dumps(answer))`;
  return JSON.parse(
    execFileSync(PYTHON, ['-W', 'error::UserWarning', '-c', program, ...paths], { encoding: 'utf8' }),
  );
}
