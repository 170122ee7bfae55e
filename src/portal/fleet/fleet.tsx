import { useQuery } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { FleetDocument, type FleetQueryVariables } from '../api/operations';
import { useAccount, useMay } from '../api/session';
import { FileImport } from '../imports/file-import';
import { closeDialog, setFilter, useChoice, useDialog, useParameters } from '../kit/address';
import { Actions, Button, DialogButton } from '../kit/button';
import { Dialog } from '../kit/dialog';
import { optionsOf, Search, Select } from '../kit/fields';
import { Page } from '../kit/page';
import { Loaded } from '../kit/states';
import { Pager } from '../kit/table';
import { useTeamNames } from '../teams/team-names';
import { lines } from '../words/format';
import { t } from '../words/language';
import { LINE_STATUSES, STATUS, TEAM } from '../words/names';
import { BulkEdits } from './bulk-edits';
import { FleetTable } from './fleet-table';

/** The server searches, sorts and pages, so the page holds a hundred rows however large the fleet is. */
export function Fleet(): ReactNode {
  const { id: accountId, name } = useAccount();
  const variables = useFleetVariables(accountId);
  const query = useQuery(FleetDocument, { variables });
  const [selected, setSelected] = useState<readonly string[]>([]);
  const mayEdit = useMay('MANAGE_TEAMS');
  const { dialog } = useDialog();

  const account = (query.data ?? query.previousData)?.account;
  const files = [
    [t('These lines, for Excel', 'Ovi priključci, za Excel'), account?.workbook],
    [t('These lines, as CSV', 'Ovi priključci, kao CSV'), account?.csv],
    [t("This month's usage, for Excel", 'Promet ovog mjeseca, za Excel'), account?.usageWorkbook],
    [t("This month's usage, as CSV", 'Promet ovog mjeseca, kao CSV'), account?.usageCsv],
  ] as const;
  const actions = (
    <>
      <Actions
        isLabelled
        label={t('Export', 'Izvoz')}
        actions={files.map(([label, href]) => !!href && { label, href })}
      />
      {mayEdit && <DialogButton dialog="import">{t('Import edits', 'Uvezi izmjene')}</DialogButton>}
    </>
  );
  return (
    <Page
      title={t('Lines', 'Priključci')}
      lead={account ? `${name} · ${lines(account.lines.totalCount)}` : name}
      actions={actions}
    >
      <div className="card flush" aria-busy={query.loading && !query.data}>
        <Filters />
        <Loaded query={query}>
          {() =>
            account && (
              <>
                <FleetTable
                  lines={account.lines.nodes}
                  order={variables}
                  selection={mayEdit ? { selected, setSelected } : null}
                />
                <Pager list={account.lines} />
              </>
            )
          }
        </Loaded>
      </div>
      {selected.length > 0 && <BulkEdits lineIds={selected} clear={() => setSelected([])} />}
      {dialog === 'import' && (
        <Dialog
          isWide
          title={t('Import edits', 'Uvoz izmjena')}
          footer={<Button onPress={closeDialog}>{t('Close', 'Zatvori')}</Button>}
        >
          <div className="stack">
            <p>
              {t(
                'Export the lines, edit their labels, cost centres, bars and limits in a spreadsheet, and bring the file back. You see every change before it is made.',
                'Izvezite priključke, u tablici uredite nazive, mjesta troška, zabrane i limite pa vratite datoteku. Svaku promjenu vidite prije nego što se provede.',
              )}
            </p>
            <FileImport route="lines" parameters={{ account: accountId }} />
          </div>
        </Dialog>
      )}
    </Page>
  );
}

function useFleetVariables(accountId: string): FleetQueryVariables {
  const parameters = useParameters();
  const status = useChoice('status', ['', 'ACTIVE', 'RESERVED', 'SUSPENDED', 'CLOSED', 'controls']);
  const team = parameters.get('team');
  return {
    accountId,
    search: parameters.get('search'),
    status: status === '' || status === 'controls' ? null : status,
    filter: {
      teamId: team === 'none' ? null : team,
      inTeam: team === 'none' ? false : null,
      hasControls: status === 'controls' || null,
      costCentre: parameters.get('costCentre'),
    },
    orderBy: useChoice('order', ['LABEL', 'PHONE_NUMBER', 'COST_CENTRE', 'SPEND']),
    descending: parameters.has('descending'),
    after: parameters.get('after'),
  };
}

function Filters(): ReactNode {
  const parameters = useParameters();
  const costCentre = parameters.get('costCentre');
  const teams = [
    { value: '', label: t('All teams', 'Svi timovi') },
    { value: 'none', label: t('In no team', 'Izvan timova') },
    ...useTeamNames().map(({ id, name }) => ({ value: id, label: name })),
  ];
  const statuses = [
    { value: '', label: t('Any status', 'Sva stanja') },
    ...optionsOf(LINE_STATUSES),
    { value: 'controls', label: t('With bars or a limit', 'Sa zabranom ili limitom') },
  ];
  return (
    <div className="toolbar">
      <Search label={t('Name, number or cost centre', 'Naziv, broj ili mjesto troška')} />
      <Select
        isInline
        label={TEAM}
        value={parameters.get('team') ?? ''}
        options={teams}
        onChange={(team) => setFilter({ team })}
      />
      <Select
        isInline
        label={STATUS}
        value={parameters.get('status') ?? ''}
        options={statuses}
        onChange={(status) => setFilter({ status })}
      />
      {costCentre && (
        <Button
          aria-label={`${t('Remove the filter', 'Ukloni filtar')}: ${costCentre}`}
          onPress={() => setFilter({ costCentre: null })}
        >
          {costCentre} ✕
        </Button>
      )}
    </div>
  );
}
