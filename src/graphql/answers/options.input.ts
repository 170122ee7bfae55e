import { InputType } from 'type-graphql';
import type { RequestOptions } from '../../services/changes/action';
import { Nullable, WithDefault } from '../toolkit/fields';
import { MoneyInput } from './money.type';

@InputType('RequestOptions', { description: 'What every business mutation takes beside its input.' })
export class RequestOptionsInput implements RequestOptions {
  @WithDefault(() => Boolean, false, "Decide and quote, but change nothing. The payload's object is then null.")
  dryRun!: boolean;

  @Nullable(
    () => String,
    'The same caller, key and input again gets the first answer, and nothing more happens. Dry runs and refusals do not use up a key.',
  )
  idempotencyKey?: string | null;

  @Nullable(() => MoneyInput, 'Refuse if the one-off charges, VAT included, come to more than the customer agreed to.')
  maxCharge?: MoneyInput | null;
}
