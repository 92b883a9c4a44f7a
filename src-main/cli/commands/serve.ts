import { resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../src-shared/errors.ts';
import { hasDisplay, runDesktop } from '../../hosts/launch-desktop.ts';
import { answer, say } from '../console.ts';
import type { OutputOptions } from '../console.ts';

type Options = OutputOptions & { port: string; browser?: boolean };

async function serve(path: string | undefined, options: Options): Promise<string> {
  const port = Number(options.port);
  if (!Number.isInteger(port) || port < 0 || port > 65_535)
    throw new InputError(`--port must be a whole number from 0 to 65535, not "${options.port}".`);
  const { serveWorkbench } = await import('../../hosts/browser.ts');
  const host = await serveWorkbench(port);
  if (path !== undefined) {
    await host.workbench.open({ path }).catch(async (error: unknown) => {
      await host.close();
      throw error;
    });
  }
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => {
      if (host.workbench.state.run) say('Saving the run, which can resume later.');
      void host.close().then(() => process.exit());
    });
  }
  answer(options, { url: host.url }, [host.url]);
  return host.url;
}

export function addServeCommands(program: Command): void {
  const command = (usage: string, description: string): Command =>
    program
      .command(usage)
      .description(description)
      .option('--port <number>', 'on loopback; 0 takes any free one', '0');

  command('serve [project]', 'serve the workbench to a browser, and print its address').action(
    async (path: string | undefined, options: Options) => {
      await serve(path, options);
    },
  );

  command('start [project]', 'open the desktop application, or else serve it')
    .option('--browser', 'serve it even where the desktop application could open')
    .action(async (path: string | undefined, options: Options) => {
      const reason = options.browser ? '--browser was given' : await runDesktop(path && resolve(path), say);
      if (reason === null) return;
      say(`${reason}, so Meniscus is served to your browser at this address:`);
      const url = await serve(path, options);
      if (hasDisplay() && process.stdout.isTTY)
        await (await import('open')).default(url).catch(() => undefined);
    });
}
