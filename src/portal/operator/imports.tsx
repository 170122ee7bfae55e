import type { ReactNode } from 'react';
import { useSession } from '../api/session';
import { FileImport } from '../imports/file-import';
import { setParameters, useChoice, useParameters } from '../kit/address';
import { Choice, type Option } from '../kit/fields';
import { Page } from '../kit/page';
import { t } from '../words/language';

const KINDS: Option[] = [
  {
    value: 'payments',
    label: t('Payments', 'Uplate'),
    detail: t("A bank's statement (camt.053), or a table", 'Bankovni izvod (camt.053) ili tablica'),
  },
  {
    value: 'customers',
    label: t('Customers', 'Korisnici'),
    detail: t('A table of existing customers and their lines', 'Tablica postojećih korisnika i priključaka'),
  },
  {
    value: 'usage',
    label: t('Usage', 'Promet'),
    detail: t(
      'A table of records. It is rated at once, with no trial',
      'Tablica zapisa. Obračunava se odmah, bez probe',
    ),
  },
  {
    value: 'asterisk',
    label: t("Asterisk's calls", 'Pozivi iz Asteriska'),
    detail: t(
      'Its Master.csv. It is rated at once, with no trial',
      'Datoteka Master.csv. Obračunava se odmah, bez probe',
    ),
  },
];

export function Imports(): ReactNode {
  const { viewer, operators } = useSession();
  const kind = useChoice('kind', ['payments', 'customers', 'usage', 'asterisk']);
  const options = operators.flatMap(({ code, name }) =>
    (viewer.operatorCode ?? code) === code ? { value: code, label: name } : [],
  );
  const operator = useParameters().get('operator') ?? (options.length === 1 ? options[0]?.value : null);
  return (
    <Page
      title={t('Imports', 'Uvoz')}
      lead={t(
        'A table is CSV or Excel. Sending a file twice takes nothing twice.',
        'Tablica je CSV ili Excel. Datoteka poslana dvaput ne uvozi se dvaput.',
      )}
    >
      <div className="card stack">
        <Choice
          look="cards"
          label={t('What the file holds', 'Što je u datoteci')}
          value={kind}
          options={KINDS}
          onChange={(next) => setParameters({ kind: next }, { replace: true })}
        />
        <Choice
          label={t('Operator', 'Operator')}
          value={operator ?? ''}
          options={options}
          onChange={(next) => setParameters({ operator: next }, { replace: true })}
        />
        {operator ? (
          <FileImport
            key={kind + operator}
            route={kind === 'asterisk' ? 'usage' : kind}
            parameters={kind === 'asterisk' ? { operator, format: kind } : { operator }}
          />
        ) : (
          <p className="muted">
            {t('Choose the operator, and then the file.', 'Odaberite operatora, a zatim datoteku.')}
          </p>
        )}
      </div>
    </Page>
  );
}
