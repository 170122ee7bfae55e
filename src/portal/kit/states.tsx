import {
  CheckCircleIcon,
  ExclamationTriangleIcon,
  InformationCircleIcon,
  NoSymbolIcon,
} from '@heroicons/react/20/solid';
import type { ReactNode } from 'react';
import { failureOf } from '../api/failure';
import { t } from '../words/language';
import { Button, LinkButton } from './button';
import { Page, type Tone } from './page';
import './states.css';

const ICONS = {
  plain: InformationCircleIcon,
  good: CheckCircleIcon,
  warning: ExclamationTriangleIcon,
  bad: NoSymbolIcon,
};

export function Notice({ tone = 'plain', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className={`notice ${tone}`} role={tone === 'bad' ? 'alert' : undefined}>
      <Icon />
      <div>{children}</div>
    </div>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <div className="empty">{children}</div>;
}

export function Loading(): ReactNode {
  return (
    <div className="loading" role="status" aria-busy aria-label={t('Loading…', 'Učitavanje…')}>
      <span />
      <span />
      <span />
    </div>
  );
}

export function NotFound(): ReactNode {
  return (
    <Page title={t('Not found', 'Nije pronađeno')}>
      <Empty>
        <p>
          {t(
            'There is nothing at this address, or your sign-in does not reach it.',
            'Na ovoj adresi nema ničega ili tome nemate pristup.',
          )}
        </p>
        <LinkButton to="/">{t('Go to the start', 'Idi na početak')}</LinkButton>
      </Empty>
    </Page>
  );
}

interface Query<Data> {
  readonly data?: Data;
  readonly previousData?: Data;
  readonly error?: unknown;
  readonly refetch: () => Promise<unknown>;
}

/** What was loaded last stays in sight while the next is on its way, and when that fails. */
export function Loaded<Data>({
  query,
  children,
}: {
  query: Query<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  const data = query.data ?? query.previousData;
  const failure = query.error ? failureOf(query.error) : null;
  if (!data && !failure) return <Loading />;
  return (
    <>
      {failure && (
        <Notice tone={data ? 'warning' : 'bad'}>
          <div className="row spread">
            <p>
              {failure.code === 'FORBIDDEN' && `${t('This is not for your role.', 'Ovo nije za vašu ulogu.')} `}
              {failure.message} {data && t('What you see may be out of date.', 'Prikazano je možda zastarjelo.')}
            </p>
            {failure.code !== 'FORBIDDEN' && (
              <Button onPress={() => void query.refetch().catch(() => null)}>
                {t('Try again', 'Pokušaj ponovno')}
              </Button>
            )}
          </div>
        </Notice>
      )}
      {data && children(data)}
    </>
  );
}
