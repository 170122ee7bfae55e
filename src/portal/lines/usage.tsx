import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import {
  type LineDetailsFragment,
  LineUsageDocument,
  type UsageClass,
  type UsageKind,
  VoidUsageDocument,
} from '../api/operations';
import { useMay, useTimeZone, useToday } from '../api/session';
import { setFilter, useDialog, useParameters } from '../kit/address';
import { DialogButton } from '../kit/button';
import { Select } from '../kit/fields';
import { Card } from '../kit/page';
import { Loaded } from '../kit/states';
import { Pager, Table, TwoLines } from '../kit/table';
import { Correction } from '../quote/correction';
import { request } from '../quote/request';
import { bytes, duration, lineName, money, month, number, periodAfter, phone, timeOf } from '../words/format';
import { t } from '../words/language';
import { ACTIONS } from '../words/names';

const MONTHS_BACK = 13;

const KINDS: Record<UsageKind, readonly [name: string, written: (quantity: number) => string]> = {
  VOICE: [t('Call', 'Poziv'), duration],
  SMS: ['SMS', number],
  MMS: ['MMS', number],
  DATA: [t('Data', 'Internet'), bytes],
  CONTENT: [t('Content', 'Sadržaj'), number],
};

const CLASSES: Record<UsageClass, string | null> = {
  NATIONAL: null,
  CONTENT: null,
  FREE: t('free number', 'besplatan broj'),
  INTERNATIONAL: t('international', 'inozemstvo'),
  IN_GROUP: t('to a colleague', 'prema kolegi'),
  ROAMING: 'roaming',
  SUPER_NUMBER: 'Super broj',
  VALUE_ADDED: t('premium', 'dodana vrijednost'),
  VOICEMAIL: t('voicemail', 'govorna pošta'),
  WEEKEND: t('weekend', 'vikend'),
};

export function Usage({ line }: { line: LineDetailsFragment }): ReactNode {
  const timeZone = useTimeZone();
  const present = useToday().slice(0, 7);
  const parameters = useParameters();
  const period = parameters.get('period') ?? present;
  const query = useQuery(LineUsageDocument, { variables: { lineId: line.id, period, after: parameters.get('after') } });
  const mayVoid = useMay('MANAGE_BILLING');
  const { dialog, subject } = useDialog();

  const title = t('Usage', 'Promet');
  const periods = Array.from({ length: MONTHS_BACK }, (_, back) => periodAfter(present, -back)).map((value) => ({
    value,
    label: month(value),
  }));
  return (
    <Card
      title={title}
      isFlush
      actions={
        <Select
          isInline
          label={t('Month', 'Mjesec')}
          value={period}
          options={periods}
          onChange={(next) => setFilter({ period: next })}
        />
      }
    >
      <Loaded query={query}>
        {({ line: found }) =>
          found && (
            <>
              <Table
                label={title}
                rows={found.usage.nodes}
                empty={t('Nothing was used in this month.', 'U ovom mjesecu nema prometa.')}
                columns={[
                  {
                    title: t('What', 'Što'),
                    cell: ({ kind, destination, startedAt, usageClass, roamingCountry }) => (
                      <TwoLines
                        under={[timeOf(startedAt, timeZone), CLASSES[usageClass], roamingCountry]
                          .filter(Boolean)
                          .join(' · ')}
                      >
                        {KINDS[kind][0]} {destination && phone(destination)}
                      </TwoLines>
                    ),
                  },
                  {
                    title: t('Cost', 'Cijena'),
                    kind: 'number',
                    cell: ({ cost, kind, quantity }) => (
                      <TwoLines under={KINDS[kind][1](quantity)}>
                        {money(cost, /\.00\d*[1-9]/.test(cost.amount) ? { maximumFractionDigits: 4 } : {})}
                      </TwoLines>
                    ),
                  },
                  mayVoid && {
                    title: ACTIONS,
                    kind: 'control',
                    cell: ({ externalId }) => (
                      <DialogButton look="quiet" dialog="void" subject={externalId}>
                        {t('Void', 'Poništi')}
                      </DialogButton>
                    ),
                  },
                ]}
              />
              <Pager list={found.usage} />
            </>
          )
        }
      </Loaded>
      {dialog === 'void' && subject && (
        <Correction
          title={t('Void a usage record', 'Poništavanje zapisa o prometu')}
          lead={`${lineName(line)} · ${subject}`}
          request={(reason) =>
            request(VoidUsageDocument, { accountId: line.account.id, externalIds: [subject], reason })
          }
          verb={t('Void the record', 'Poništi zapis')}
          done={t('The record is voided.', 'Zapis je poništen.')}
        />
      )}
    </Card>
  );
}
