import { decode } from 'fast-png';

/** The window, in the words of someone who uses it. */
export class WorkbenchPage {
  /** Uncaught errors, breaches of the content security policy, and any dialog that a script opened. */
  problems = [];

  static async open(host) {
    const window = new WorkbenchPage();
    window.host = host;
    window.page = await host.openPage((page) => {
      page.setDefaultTimeout(120_000);
      page.on('pageerror', (error) => window.problems.push(error.message));
      page.on('dialog', (dialog) =>
        dialog.type() === 'beforeunload'
          ? dialog.accept()
          : (window.problems.push(dialog.message()), dialog.dismiss()),
      );
      page.on('console', (message) => {
        if (message.type() === 'error' && !message.text().startsWith('Failed to load resource'))
          window.problems.push(message.text());
      });
    });
    await window.page.getByRole('main').waitFor();
    return window;
  }

  button = (name) => this.page.getByRole('button', { name, exact: typeof name === 'string' });
  click = (name) => this.button(name).click();
  text = (testId) => this.page.getByTestId(testId).innerText();
  waitFor = (testId, text) => this.page.getByTestId(testId).filter({ hasText: text }).waitFor();
  command = (menu, label) => this.host.command(this.page, menu, label);
  openImage = (path) => this.host.choosePath(this.page, () => this.click(/^Open image/), path);
  download = (act, path) => this.host.download(this.page, act, path);

  async fill(entries) {
    for (const [label, value] of Object.entries(entries)) {
      const input = this.page.getByLabel(label, { exact: true }).and(this.page.locator('input'));
      await input.fill(String(value));
      await input.blur();
    }
  }

  choose(group, option) {
    return this.page.getByRole('radiogroup', { name: group }).getByText(option, { exact: true }).click();
  }

  async select(label, option) {
    await this.page
      .locator('.el-select', { has: this.page.getByRole('combobox', { name: label, exact: true }) })
      .first()
      .click();
    await this.page.getByRole('option', { name: option, exact: true }).click();
  }

  export(title, path) {
    return this.download(
      () => this.click('Export').then(() => this.page.getByRole('menuitem', { name: title }).click()),
      path,
    );
  }

  async loadLaboratoryCurves(path) {
    const [chooser] = await Promise.all([
      this.page.waitForEvent('filechooser'),
      this.button('Load laboratory curves').last().click(),
    ]);
    await chooser.setFiles(path);
  }

  toggle(label) {
    return this.page.locator('.el-checkbox', { hasText: label }).click();
  }

  /** From one corner to another, each as shares of the slice. */
  async dragCrop(from, to) {
    const { x, y, width, height } = await this.page.getByTestId('crop-area').boundingBox();
    await this.page.mouse.move(x + from[0] * width, y + from[1] * height);
    await this.page.mouse.down();
    await this.page.mouse.move(x + to[0] * width, y + to[1] * height, { steps: 2 });
    await this.page.mouse.up();
  }

  async setUp(kind, { entries = {}, device, place } = {}) {
    await this.click('New study');
    await this.page
      .getByRole('tooltip')
      .getByRole('button', { name: `Set up ${kind}`, exact: true })
      .click();
    await this.click('Advanced');
    await this.fill(entries);
    if (device) await this.choose('Device', device);
    if (place) await this.choose('Run in', place);
  }

  async run() {
    await this.page
      .getByRole('dialog')
      .getByRole('button', { name: /^(Run|Add to queue)$/ })
      .click();
    await this.page.getByRole('dialog').waitFor({ state: 'detached' });
  }

  async scrubTo(frame) {
    await this.page.getByRole('slider', { name: 'Timeline' }).press('Home');
    for (let step = 1; step < frame; step++) await this.page.keyboard.press('ArrowRight');
    await this.page.getByText(`Frame ${frame} of`).waitFor();
  }

  async settled() {
    await this.page.evaluate(() => new Promise((resolve) => requestAnimationFrame(resolve)));
    await this.page.locator('[data-testid=scene][aria-busy=false]').waitFor();
  }

  /** The shares of the 3D view that are the colour of oil and of water, clear of the legend. */
  async colours() {
    const { x, y, width, height } = await this.page.getByTestId('scene').boundingBox();
    const { data, channels } = decode(
      await this.page.screenshot({ clip: { x: x + 110, y, width: width - 220, height } }),
    );
    const counts = { oil: 0, water: 0 };
    for (let at = 0; at < data.length; at += channels) {
      if (data[at] > data[at + 2] + 40) counts.oil++;
      if (data[at + 2] > data[at] + 40) counts.water++;
    }
    return { oil: (counts.oil * channels) / data.length, water: (counts.water * channels) / data.length };
  }
}
