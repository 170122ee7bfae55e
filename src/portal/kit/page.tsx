import { ChevronLeftIcon } from '@heroicons/react/20/solid';
import { type ReactNode, useEffect, useId } from 'react';
import { Meter as AriaMeter } from 'react-aria-components';
import { Link, useLocation } from 'wouter';
import './page.css';

interface PageProps {
  readonly title: string;
  readonly lead?: ReactNode;
  readonly parent?: { readonly to: string; readonly label: string };
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Page({ title, lead, parent, actions, children }: PageProps): ReactNode {
  useEffect(() => void (document.title = `${title} · Timski`), [title]);
  return (
    <div className="page">
      <header>
        <div>
          {parent && (
            <Link className="parent" to={parent.to}>
              <ChevronLeftIcon />
              {parent.label}
            </Link>
          )}
          <h1>{title}</h1>
          {lead && <p className="muted">{lead}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </header>
      {children}
    </div>
  );
}

interface CardProps {
  readonly title: string;
  readonly actions?: ReactNode;
  /** For a table or a list that runs to the card's edges. */
  readonly isFlush?: boolean;
  readonly children: ReactNode;
}

export function Card({ title, actions, isFlush, children }: CardProps): ReactNode {
  const id = useId();
  return (
    <section className={isFlush ? 'card flush' : 'card'} aria-labelledby={id}>
      <header>
        <h2 id={id}>{title}</h2>
        {actions && <div className="row">{actions}</div>}
      </header>
      {children}
    </section>
  );
}

export function Tabs({ label, tabs }: { label: string; tabs: readonly { to: string; label: string }[] }): ReactNode {
  const [path] = useLocation();
  return (
    <nav className="tabs" aria-label={label}>
      {tabs.map((tab) => (
        <Link key={tab.to} to={tab.to} aria-current={path === tab.to ? 'page' : undefined}>
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}

export function Figures({ children }: { children: ReactNode }): ReactNode {
  return <dl className="figures">{children}</dl>;
}

export function Figure({ label, note, children }: { label: string; note?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div>
      <dt>{label}</dt>
      <dd className="value">{children}</dd>
      {note && <dd className="note">{note}</dd>}
    </div>
  );
}

/** A fact with no value is left out. */
export function Facts({ facts }: { facts: readonly (readonly [name: string, value: ReactNode])[] }): ReactNode {
  return (
    <dl className="facts">
      {facts.map(
        ([name, value]) =>
          (!!value || value === 0) && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

export type Tone = 'plain' | 'good' | 'warning' | 'bad';

export function Badge({ tone = 'plain', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return <span className={`badge ${tone}`}>{children}</span>;
}

interface MeterProps {
  readonly label: string;
  readonly text: string;
  /** From 0 to 1. */
  readonly share: number;
  readonly isWarning?: boolean;
}

export function Meter({ label, text, share, isWarning }: MeterProps): ReactNode {
  const filled = Math.min(Math.max(share || 0, 0), 1);
  return (
    <AriaMeter className="meter" aria-label={label} value={filled} maxValue={1} valueLabel={text}>
      <span>{label}</span>
      <span className="number">{text}</span>
      <span className="track">
        <span className={isWarning ? 'warning' : undefined} style={{ width: `${filled * 100}%` }} />
      </span>
    </AriaMeter>
  );
}
