import { type ReactNode, useState } from 'react';
import {
  ActivateOptionDocument,
  DeactivateOptionDocument,
  type LineDetailsFragment,
  SetSuperNumberDocument,
} from '../api/operations';
import { useMay, useSession, useTimeZone } from '../api/session';
import { useDialog } from '../kit/address';
import { DialogButton } from '../kit/button';
import { TextField } from '../kit/fields';
import { Badge, Card } from '../kit/page';
import { Change } from '../quote/change';
import { request } from '../quote/request';
import { gross, lineName, phone, timeOf } from '../words/format';
import { t } from '../words/language';

export function Options({ line }: { line: LineDetailsFragment }): ReactNode {
  const timeZone = useTimeZone();
  const isOwn = useSession().viewer.lineId === line.id;
  const mayChange = useMay('MANAGE_TEAMS') || isOwn;
  const { dialog, subject } = useDialog();
  const offered = line.contract?.tariff.options ?? [];
  const hasSuperNumber =
    line.allowances?.some(({ kind }) => kind === 'SUPER_NUMBER_SECONDS') || line.superNumber !== null;
  if (offered.length === 0 && !hasSuperNumber) return null;

  const picked = offered.find(({ code }) => code === subject);
  const input = { lineId: line.id, optionCode: subject ?? '' };
  const blocked = line.optionsBlocked && (
    <Badge tone="warning">{t("Blocked by the team's holder", 'Blokirao nositelj tima')}</Badge>
  );
  return (
    <Card title={t('Options', 'Opcije')} actions={blocked} isFlush>
      <ul className="list">
        {offered.map(({ code, name, fee, hours }) => {
          const active = line.options?.find(({ option }) => option.code === code);
          const isRunning = active?.endsAt === null;
          const until = active?.endsAt && timeOf(active.endsAt, timeZone);
          return (
            <li key={code}>
              <p>
                <strong>{name}</strong>{' '}
                {active && (
                  <Badge tone="good">
                    {until ? t(`On until ${until}`, `Uključeno do ${until}`) : t('On', 'Uključeno')}
                  </Badge>
                )}
                <small className="under">
                  {gross(fee) + (hours ? t(` for ${hours} h`, ` za ${hours} h`) : t(' a month', ' mjesečno'))}
                </small>
              </p>
              {mayChange && (
                <DialogButton dialog={isRunning ? 'option-off' : 'option-on'} subject={code}>
                  {isRunning ? t('Switch off', 'Isključi') : t('Switch on', 'Uključi')}
                </DialogButton>
              )}
            </li>
          );
        })}
        {hasSuperNumber && (
          <li>
            <p>
              <strong>Super broj</strong>
              <small className="under">
                {line.superNumber ? phone(line.superNumber) : t('Not set', 'Nije postavljen')}
              </small>
            </p>
            {mayChange && <DialogButton dialog="super-number">{t('Change', 'Promijeni')}</DialogButton>}
          </li>
        )}
      </ul>
      {picked && dialog === 'option-on' && (
        <Change
          title={picked.name}
          lead={lineName(line)}
          request={() => request(ActivateOptionDocument, input)}
          monthlyFee={picked.hours ? undefined : picked.fee}
          verb={t('Switch on', 'Uključi')}
          done={t('The option is on.', 'Opcija je uključena.')}
        />
      )}
      {picked && dialog === 'option-off' && (
        <Change
          title={picked.name}
          lead={lineName(line)}
          request={() => request(DeactivateOptionDocument, input)}
          verb={t('Switch off', 'Isključi')}
          done={t('The option will end.', 'Opcija će se isključiti.')}
        />
      )}
      {dialog === 'super-number' && <ChangeSuperNumber line={line} />}
    </Card>
  );
}

function ChangeSuperNumber({ line }: { line: LineDetailsFragment }): ReactNode {
  const [typed, setTyped] = useState<string>();
  return (
    <Change
      title="Super broj"
      lead={lineName(line)}
      request={() =>
        typed === undefined
          ? t('Enter the number.', 'Upišite broj.')
          : request(SetSuperNumberDocument, { lineId: line.id, phoneNumber: typed.trim() || null })
      }
      verb={t('Save', 'Spremi')}
      done={t('The Super broj is saved.', 'Super broj je spremljen.')}
    >
      <TextField
        autoFocus
        type="tel"
        label={t('Number', 'Broj')}
        hint={t('Empty deletes it.', 'Prazno ga briše.')}
        value={typed ?? line.superNumber ?? ''}
        onChange={setTyped}
      />
    </Change>
  );
}
