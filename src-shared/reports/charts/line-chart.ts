import type { LineSeriesOption } from 'echarts/charts';
import type { GridComponentOption, LegendComponentOption } from 'echarts/components';
import type { ComposeOption } from 'echarts/core';
import { exact } from '../format.ts';
import { COLOURS, FONT_FAMILY } from '../theme.ts';
import type { Point } from './thin.ts';

export type ChartOption = ComposeOption<LineSeriesOption | GridComponentOption | LegendComponentOption>;

/** More than a plot has pixels across. */
export const POINTS_PER_CURVE = 1000;

interface AxisSpec {
  name: string;
  min?: number;
  max?: number;
}

/** Curves that share a name share a legend entry. */
export function curve(
  name: string,
  points: Point[],
  color: string,
  type: 'solid' | 'dashed' | 'dotted' = 'solid',
): LineSeriesOption {
  // A lone point draws no line.
  const symbol = points.length === 1 ? 'circle' : 'none';
  return { type: 'line', name, data: points, color, symbol, symbolSize: 7, lineStyle: { width: 1.8, type } };
}

export function lineChart(x: AxisSpec, y: AxisSpec, series: LineSeriesOption[]): ChartOption {
  const axis = {
    type: 'value',
    nameLocation: 'middle',
    nameTextStyle: { color: COLOURS.ink, fontSize: 13 },
    axisLine: { onZero: false, lineStyle: { color: COLOURS.muted } },
    axisLabel: { color: COLOURS.muted, formatter: exact, hideOverlap: true },
    splitLine: { lineStyle: { color: COLOURS.rule } },
  } as const;
  return {
    animation: false,
    textStyle: { fontFamily: FONT_FAMILY },
    grid: { left: 62, right: 16, top: 24, bottom: 72 },
    legend: {
      bottom: 0,
      itemGap: 14,
      itemWidth: 22,
      itemStyle: { opacity: 0 },
      textStyle: { color: COLOURS.ink },
    },
    xAxis: {
      ...axis,
      ...x,
      nameGap: 28,
      // An axis that ends with the data ends on an unround number.
      axisLabel: { ...axis.axisLabel, showMaxLabel: x.max === undefined },
      splitLine: { show: false },
    },
    yAxis: { ...axis, ...y, nameGap: 44 },
    series,
  };
}
