import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/files.ts';
import { openBrowserHost } from '../support/hosts.ts';
import { WorkbenchPage } from '../support/workbench-page.ts';

const home = scratchFolder();

test('the benchmark gives a rate and a share of the bandwidth, in the server and in the tab', async () => {
  const host = await openBrowserHost(home, { width: 1000, height: 640 });
  onTestFinished(() => host.close());
  const window = await WorkbenchPage.open(host);
  await window.command('Study', 'Benchmark…');
  await window.choose('Device', 'CPU');
  for (const place of ['Server', 'This tab']) {
    await window.choose('Run in', place);
    await window.click('Run');
    await window.waitFor('benchmark', place === 'Server' ? /steps on (?!CPU)/ : /steps on CPU/);
    expect(await window.text('benchmark')).toMatch(
      /[\d.]+ MFLUPS, \d+% of [\d.]+ GB\/s[^]*188 bytes an update/,
    );
  }
  expect(window.problems).toEqual([]);
});
