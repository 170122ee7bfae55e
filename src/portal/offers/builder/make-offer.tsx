import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { CreateOfferDocument, type CreateOfferMutation } from '../../api/operations';
import { useSession } from '../../api/session';
import type { PriceList } from '../../catalog/price-list';
import { DayField } from '../../kit/day-field';
import { TextField } from '../../kit/fields';
import { Notice } from '../../kit/states';
import { Change } from '../../quote/change';
import { type Request, request } from '../../quote/request';
import { number, phone } from '../../words/format';
import { t } from '../../words/language';
import { inWords } from './comparison';
import { type Customer, newLinesOf, stepsOf, type Variant } from './draft';

type Made = CreateOfferMutation['answer'];

interface MakeOfferProps {
  readonly variant: Variant;
  readonly standIn: Customer;
  readonly priceList: PriceList;
  readonly onMade: () => void;
}

/** Asks for what only the paper needs. In a sandbox the stand-ins may stay. */
export function MakeOffer({ variant, standIn, priceList, onMade }: MakeOfferProps): ReactNode {
  const { sandbox } = useSession().clock;
  const [path, navigate] = useLocation();
  const prospect = typeof standIn.account === 'string' ? null : standIn.account;
  const needed = newLinesOf(variant);
  const formsTeam = stepsOf(variant, standIn, priceList).some((step) => step.createTeam);
  const [form, setForm] = useState({
    title: variant
      .map((part) => inWords(part, priceList))
      .join('; ')
      .replaceAll('\u00a0', ' ')
      .slice(0, 200),
    name: '',
    teamName: standIn.teamName,
    taxId: (sandbox && prospect?.taxId) || '',
    street: '',
    postalCode: '',
    city: '',
    numbers: sandbox ? standIn.phoneNumbers.slice(0, needed).map(phone).join('\n').replaceAll('\u00a0', ' ') : '',
    validThrough: '',
  });
  const { title, name, taxId, teamName, numbers, validThrough, ...address } = form;
  const phoneNumbers = numbers.split(/[\n,;]/).filter((each) => each.trim());

  const requestOf = (): Request<Made> | string => {
    if (prospect && !(name.trim() && taxId.trim()))
      return t("Enter the company's name and tax id.", 'Upišite naziv tvrtke i porezni broj.');
    if (phoneNumbers.length !== needed)
      return t(
        `Enter a number for each new line: ${number(phoneNumbers.length)} of ${number(needed)} so far.`,
        `Upišite broj za svaki novi priključak: zasad ${number(phoneNumbers.length)} od ${number(needed)}.`,
      );
    const account = prospect
      ? { ...prospect, name, taxId, address: Object.values(address).some(Boolean) ? address : null }
      : standIn.account;
    return request(CreateOfferDocument, {
      title,
      validThrough: validThrough || null,
      steps: stepsOf(variant, { account, phoneNumbers, teamName }, priceList),
    });
  };
  const field = (key: keyof typeof form): { value: string; onChange: (value: string) => void } => ({
    value: form[key],
    onChange: (value) => setForm({ ...form, [key]: value }),
  });
  const open = ({ offer }: Made): void => {
    onMade();
    navigate(path.replace(/new$/, offer?.id ?? ''), { replace: true });
  };
  return (
    <Change
      isOffer
      title={t('Make the offer', 'Izrada ponude')}
      lead={t(
        'Nothing changes and nothing is charged until it is accepted.',
        'Ništa se ne mijenja i ne naplaćuje dok se ne prihvati.',
      )}
      request={requestOf}
      verb={t('Make the offer', 'Izradi ponudu')}
      done={t('The offer is made.', 'Ponuda je izrađena.')}
      onDone={open}
    >
      {sandbox && (prospect !== null || needed > 0) && (
        <Notice>
          {t(
            'This is a sandbox, so made-up numbers are filled in.',
            'Ovo je probno okruženje, pa su upisani izmišljeni brojevi.',
          )}
        </Notice>
      )}
      {prospect && <TextField autoFocus label={t("The company's name", 'Naziv tvrtke')} {...field('name')} />}
      {prospect && (
        <TextField
          inputMode="numeric"
          label={t('Tax id (OIB or JIB)', 'Porezni broj (OIB ili JIB)')}
          {...field('taxId')}
        />
      )}
      {needed > 0 && (
        <TextField
          type="lines"
          label={t('Numbers of the new lines', 'Brojevi novih priključaka')}
          hint={t("One in each row. A team's first is its holder.", 'Jedan u svakom retku. Prvi u timu je nositelj.')}
          {...field('numbers')}
        />
      )}
      {formsTeam && <TextField label={t("The team's name", 'Naziv tima')} {...field('teamName')} />}
      <TextField label={t("The offer's title", 'Naslov ponude')} {...field('title')} />
      <DayField
        label={t('Valid through', 'Vrijedi do')}
        hint={t('Left empty, the offer lasts 14 days.', 'Ako ostane prazno, ponuda vrijedi 14 dana.')}
        {...field('validThrough')}
      />
      {prospect && (
        <TextField
          label={t('Street and number', 'Ulica i broj')}
          hint={t('The address may be left out. E-invoices need it.', 'Adresa nije obvezna. Potrebna je za e-račune.')}
          {...field('street')}
        />
      )}
      {prospect && (
        <TextField inputMode="numeric" label={t('Postal code', 'Poštanski broj')} {...field('postalCode')} />
      )}
      {prospect && <TextField label={t('City', 'Mjesto')} {...field('city')} />}
    </Change>
  );
}
