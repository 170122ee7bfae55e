import { useReactiveVar } from '@apollo/client/react';
import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartConfiguration,
  LinearScale,
  Tooltip,
} from 'chart.js';
import { type ReactNode, useEffect, useRef } from 'react';
import type { AmountFragment } from '../api/operations';
import { money, month, shortMonth } from '../words/format';
import { theme } from './theme';

Chart.register(BarController, BarElement, CategoryScale, LinearScale, Tooltip);

interface Bar {
  readonly period: string;
  readonly value: AmountFragment;
  readonly isFaint?: boolean;
}

interface ChartProps {
  readonly label: string;
  readonly bars: readonly Bar[];
  readonly onPick?: (period: string) => void;
}

/** A bar for each month. A screen reader gets the same figures as a list. */
export function MonthChart({ label, bars, onPick }: ChartProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const shade = useReactiveVar(theme);
  useEffect(() => {
    if (!canvas.current) return;
    const chart = new Chart(canvas.current, configurationOf(bars, onPick));
    return () => chart.destroy();
  }, [JSON.stringify(bars), shade]);
  return (
    <div className="chart">
      <canvas ref={canvas} aria-hidden />
      <ul className="unseen" aria-label={label}>
        {bars.map(({ period, value }) => (
          <li key={period}>{`${month(period)}: ${money(value)}`}</li>
        ))}
      </ul>
    </div>
  );
}

function configurationOf(bars: readonly Bar[], onPick: ChartProps['onPick']): ChartConfiguration<'bar'> {
  const style = getComputedStyle(document.body);
  const colour = (name: string): string => style.getPropertyValue(`--${name}`);
  const font = { family: style.fontFamily, size: 12 };
  const currency = bars[0]?.value.currency ?? 'EUR';
  const ofBar = (index: number | undefined, text: (bar: Bar) => string): string => {
    const bar = bars[index ?? -1];
    return bar ? text(bar) : '';
  };
  return {
    type: 'bar',
    data: {
      labels: bars.map(({ period }) =>
        bars.length > 12 ? `${shortMonth(period)} ${period.slice(2, 4)}` : shortMonth(period),
      ),
      datasets: [
        {
          // Only the height of a bar is a float.
          data: bars.map(({ value }) => Number(value.amount)),
          backgroundColor: bars.map(({ isFaint }) => colour(isFaint ? 'accent-faint' : 'accent')),
          borderRadius: 3,
          maxBarThickness: 36,
        },
      ],
    },
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: 'index', intersect: false },
      onClick: (_event, [element]) => element && onPick?.(ofBar(element.index, ({ period }) => period)),
      scales: {
        x: {
          grid: { display: false },
          border: { color: colour('line') },
          ticks: { color: colour('muted'), font, maxRotation: 0, autoSkipPadding: 10 },
        },
        y: {
          grid: { color: colour('line'), drawTicks: false },
          border: { display: false },
          ticks: {
            color: colour('muted'),
            font,
            padding: 8,
            precision: 0,
            maxTicksLimit: 5,
            callback: (value) => money({ amount: String(value), currency }, { maximumFractionDigits: 0 }),
          },
        },
      },
      plugins: {
        tooltip: {
          displayColors: false,
          titleFont: font,
          bodyFont: { ...font, weight: 'bold' },
          callbacks: {
            title: ([item]) => ofBar(item?.dataIndex, ({ period }) => month(period)),
            label: ({ dataIndex }) => ofBar(dataIndex, ({ value }) => money(value)),
          },
        },
      },
    },
  };
}
