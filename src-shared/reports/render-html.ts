import type { Block, Cell, Report } from './blocks.ts';
import { chartSvg } from './charts/render-svg.ts';
import { type Content, Html, html } from './html.ts';
import { STYLESHEET } from './stylesheet.ts';

type Of<Type> = Extract<Block, { type: Type }>;

function cell(content: Cell): Content {
  return typeof content === 'string' ? content : html`<strong class="flag">${content.flag}</strong>`;
}

function table({ title, headings, rows }: Of<'table'>): Html {
  const body = rows.map(
    ([heading, ...cells]) =>
      html`<tr>
        <th scope="row">${cell(heading)}</th>
        ${cells.map((one) => html`<td>${cell(one)}</td>`)}
      </tr>`,
  );
  return html`<div class="table">
    ${title !== null && html`<h3>${title}</h3>`}
    <table>
      <thead>
        <tr>
          ${headings.map((heading) => html`<th scope="col">${heading}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${body}
      </tbody>
    </table>
  </div>`;
}

function plots({ charts }: Of<'plots'>): Html {
  const isWide = charts.length === 1;
  const figures = charts.map(
    ({ title, caption, option }) =>
      html`<figure class="plot">
        <h3>${title}</h3>
        ${new Html(chartSvg(option, isWide))}
        <figcaption>${caption}</figcaption>
      </figure>`,
  );
  return isWide ? figures[0] : html`<div class="plots">${figures}</div>`;
}

function slices({ title, legend, pictures }: Of<'slices'>): Html {
  const keys = legend.map(([name, colour]) => html`<li><i style="background: ${colour}"></i>${name}</li>`);
  const figures = pictures.map(
    ({ caption, svg }) =>
      html`<figure>
        <figcaption>${caption}</figcaption>
        ${new Html(svg)}
      </figure>`,
  );
  return html`<div class="slices">
    <header>
      <h3>${title}</h3>
      <ul class="legend">
        ${keys}
      </ul>
    </header>
    <div class="pictures">${figures}</div>
  </div>`;
}

function render(block: Block): Html {
  switch (block.type) {
    case 'banner':
      return html`<p class="banner" role="alert"><strong>${block.title}</strong> ${block.detail}</p>`;
    case 'headline': {
      const figures = block.figures.map(
        ({ label, value, remark }) =>
          html`<div>
            <dt>${label}</dt>
            <dd class="value">${value}</dd>
            <dd>${cell(remark)}</dd>
          </div>`,
      );
      return html`<dl class="headline">${figures}</dl>`;
    }
    case 'warnings': {
      const items = block.items.map((item) => html`<li>${item}</li>`);
      return html`<aside class="warnings">
        <h3>Warnings</h3>
        <ul>
          ${items}
        </ul>
      </aside>`;
    }
    case 'facts': {
      const rows = block.rows.map(
        ([label, value]) =>
          html`<div>
            <dt>${label}</dt>
            <dd>${value}</dd>
          </div>`,
      );
      return html`<dl class="facts">${rows}</dl>`;
    }
    case 'table':
      return table(block);
    case 'plots':
      return plots(block);
    case 'slices':
      return slices(block);
    default:
      return html`<p class="${block.type}">${block.text}</p>`;
  }
}

/** One page that runs no script and fetches nothing, so that it can be mailed and archived. */
export function renderHtml({ kind, name, opening, sections }: Report): string {
  const body = sections.map(
    ({ title, blocks }) =>
      html`<section>
        <h2>${title}</h2>
        ${blocks.map(render)}
      </section>`,
  );
  const page = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta
          http-equiv="Content-Security-Policy"
          content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'"
        />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${name}: ${kind}</title>
        <style>
          ${STYLESHEET}
        </style>
      </head>
      <body>
        <header>
          <p class="kind">Meniscus ${kind}</p>
          <h1>${name}</h1>
        </header>
        <main>${opening.map(render)}${body}</main>
      </body>
    </html>`;
  return `${page.markup}\n`;
}
