import { skipToken, useQuery } from '@apollo/client/react';
import { PlusIcon, SparklesIcon, TrashIcon } from '@heroicons/react/20/solid';
import { type ReactNode, useContext } from 'react';
import { PresentContractsDocument } from '../../api/operations';
import { nameOfContract } from '../../api/paths';
import { AccountContext } from '../../api/session';
import { CommitmentFields } from '../../catalog/commitment-fields';
import { isForTeams, type PriceList, type Tariff, tariffOption } from '../../catalog/price-list';
import { Button, DialogButton } from '../../kit/button';
import { Choice, Counter, Select } from '../../kit/fields';
import { Card } from '../../kit/page';
import { t } from '../../words/language';
import { TARIFF } from '../../words/names';
import type { Part, Variant } from './draft';

const MOST_ALIKE = 200;

interface PartsProps {
  readonly variant: Variant;
  readonly priceList: PriceList;
  readonly onChange: (variant: Variant) => void;
}

export function Parts({ variant, priceList, onChange }: PartsProps): ReactNode {
  const onSale = priceList.tariffs.filter((tariff) => tariff.onSale);
  const add = (label: string, tariff: Tariff | undefined): ReactNode =>
    tariff && (
      <Button
        onPress={() =>
          onChange([
            ...variant,
            fitted({ tariffCode: '', count: 1, postpaid: 1, prepaid: 0, commitment: null }, tariff),
          ])
        }
      >
        <PlusIcon />
        {label}
      </Button>
    );
  return (
    <div className="stack">
      {variant.map((part, index) => (
        <PartCard
          key={index}
          part={part}
          priceList={priceList}
          onChange={(changed) => onChange(changed ? variant.with(index, changed) : variant.toSpliced(index, 1))}
        />
      ))}
      <Card title={t('Add to the offer', 'Dodajte u ponudu')}>
        <div className="stack">
          <div className="row">
            {add(t('A new team', 'Novi tim'), onSale.find(isForTeams))}
            {add(
              t('Single lines', 'Pojedinačni priključci'),
              onSale.find((tariff) => !isForTeams(tariff)),
            )}
            <DialogButton dialog="suggest">
              <SparklesIcon />
              {t('Find the cheapest', 'Nađi najpovoljnije')}
            </DialogButton>
          </div>
          <PresentContracts variant={variant} onPick={(part) => onChange([...variant, part])} />
        </div>
      </Card>
    </div>
  );
}

function PresentContracts({ variant, onPick }: { variant: Variant; onPick: (part: Part) => void }): ReactNode {
  const account = useContext(AccountContext);
  const { data } = useQuery(
    PresentContractsDocument,
    account ? { variables: { accountId: account.id }, fetchPolicy: 'no-cache' } : skipToken,
  );
  const contracts = [
    ...(data?.account?.teams.nodes ?? []),
    ...(data?.account?.lines.nodes.flatMap(({ contract }) => contract ?? []) ?? []),
  ]
    .filter(({ id }) => !variant.some(({ present }) => present?.id === id))
    .map((contract) => ({ id: contract.id, name: nameOfContract(contract), tariffCode: contract.tariff.code }));
  if (contracts.length === 0) return null;
  const pick = (id: string): void => {
    const present = contracts.find((each) => each.id === id);
    if (present)
      onPick({ present, tariffCode: present.tariffCode, count: 1, postpaid: 0, prepaid: 0, commitment: null });
  };
  return (
    <Select
      label={t('Or renew or change what the customer has', 'Ili obnovite ili promijenite postojeće')}
      value=""
      options={contracts.map(({ id, name }) => ({ value: id, label: name }))}
      onChange={pick}
    />
  );
}

function PartCard({
  part,
  priceList,
  onChange,
}: {
  part: Part;
  priceList: PriceList;
  onChange: (part: Part | null) => void;
}): ReactNode {
  const { present, count, postpaid, prepaid } = part;
  const tariff = priceList.tariffs.find(({ code }) => code === part.tariffCode);
  if (!tariff) return null;
  const isTeam = isForTeams(tariff);
  const tariffs = priceList.tariffs.filter(
    (each) => isForTeams(each) === isTeam && (each.onSale || each.code === present?.tariffCode),
  );
  const title = present?.name ?? (isTeam ? t('A new team', 'Novi tim') : t('Single lines', 'Pojedinačni priključci'));
  const remove = (
    <Button look="icon" aria-label={`${t('Remove', 'Ukloni')}: ${title}`} onPress={() => onChange(null)}>
      <TrashIcon />
    </Button>
  );
  return (
    <Card title={title} actions={remove}>
      <div className="stack">
        <Choice
          look="cards"
          label={TARIFF}
          value={tariff.code}
          options={tariffs.map(tariffOption)}
          onChange={(code) => onChange(fitted(part, tariffs.find((each) => each.code === code) ?? tariff))}
        />
        <div className="row fields">
          {isTeam && (
            <Counter
              label={present ? t('New lines', 'Novi priključci') : t('Lines', 'Priključci')}
              value={postpaid}
              least={present ? 0 : (tariff.minLines ?? 1)}
              most={tariff.maxLines ?? 1}
              onChange={(next) => onChange({ ...part, postpaid: next })}
            />
          )}
          {tariff.prepaidMembers && (
            <Counter
              label={t('Prepaid lines', 'Na bonove')}
              value={prepaid}
              least={0}
              most={tariff.prepaidMembers.maxLines}
              onChange={(next) => onChange({ ...part, prepaid: next })}
            />
          )}
          {!present && (
            <Counter
              label={isTeam ? t('Number of teams', 'Broj timova') : t('Lines', 'Priključci')}
              value={count}
              least={1}
              most={MOST_ALIKE}
              onChange={(next) => onChange({ ...part, count: next })}
            />
          )}
        </div>
        <CommitmentFields
          tariff={tariff}
          priceList={priceList}
          value={part.commitment}
          onChange={(commitment) => onChange({ ...part, commitment })}
        />
      </div>
    </Card>
  );
}

/** The part on another tariff, with nothing left in it that the tariff's fields could not show. */
function fitted(part: Part, { code, minLines, maxLines, prepaidMembers, commitments }: Tariff): Part {
  const benefits = commitments.find(({ months }) => months === part.commitment?.months);
  return {
    ...part,
    tariffCode: code,
    postpaid: Math.min(Math.max(part.postpaid, part.present ? 0 : (minLines ?? 1)), maxLines ?? 1),
    prepaid: Math.min(part.prepaid, prepaidMembers?.maxLines ?? 0),
    commitment:
      part.commitment && benefits
        ? { ...part.commitment, serviceDiscount: !!benefits.serviceDiscount && !!part.commitment.serviceDiscount }
        : null,
  };
}
