import { LineChart } from 'echarts/charts';
import { GridComponent, LegendComponent, MarkAreaComponent, MarkLineComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { Html } from '../html.ts';
import type { ChartOption } from './line-chart.ts';

use([LineChart, GridComponent, LegendComponent, MarkAreaComponent, MarkLineComponent, SVGRenderer]);

export function renderSvg(option: ChartOption, width: number, height: number): Html {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width, height });
  try {
    chart.setOption(option);
    // The only styles are hover effects, which mean nothing on a still page.
    return new Html(chart.renderToSVGString().replace(/<style[^]*?<\/style>/, ''));
  } finally {
    // A live chart's timer keeps the process from exiting.
    chart.dispose();
  }
}
