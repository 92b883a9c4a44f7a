import { type Content, type Html, html } from '../html.ts';

/** `false` leaves a row out. */
export type Fact = [label: string, value: Content] | false;

export function section(title: string, ...content: Content[]): Html {
  return html`<section>
    <h2>${title}</h2>
    ${content}
  </section>`;
}

export function facts(rows: Fact[]): Html {
  const items = rows.map(
    (row) =>
      row &&
      html`<div>
        <dt>${row[0]}</dt>
        <dd>${row[1]}</dd>
      </div>`,
  );
  return html`<dl class="facts">${items}</dl>`;
}

/** The first cell of each row is its heading. */
export function table(headings: string[], rows: Content[][]): Html {
  const body = rows.map(
    ([heading, ...cells]) =>
      html`<tr>
        <th scope="row">${heading}</th>
        ${cells.map((cell) => html`<td>${cell}</td>`)}
      </tr>`,
  );
  return html`<div class="table">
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

export function plot(title: string, svg: Html, caption: string): Html {
  return html`<figure class="plot">
    <h3>${title}</h3>
    ${svg}
    <figcaption>${caption}</figcaption>
  </figure>`;
}

export function note(text: string): Html {
  return html`<p class="note">${text}</p>`;
}

/** A limit of the method, which must not read as small print. */
export function caveat(text: string): Html {
  return html`<p class="caveat">${text}</p>`;
}

/** Marks a figure that must not be taken at face value. */
export function flag(text: string): Html {
  return html`<strong class="flag">${text}</strong>`;
}
