import { ID, InputType, Int } from 'type-graphql';
import type { DevicePayment } from '../../rules/commitments/devices';
import type { Settlement } from '../../rules/teams/joining';
import { enumOf, Nullable, Required, WithDefault } from '../toolkit/fields';

export const ANNEX =
  'The reference of the signed annex (Zahtjev za dodatnu uslugu), where the terms ask for one. A dry run needs none.';
export const SETTLEMENT = 'How a commitment that a joining line has of its own is settled, where the terms allow that.';

export const SettlementEnum = enumOf<Settlement>('Settlement', "How a joining line's old commitment is settled.", {
  INVOICE: "On the team's next invoice.",
  BUDGET: 'From the timski budžet, which must cover it all.',
});

const DevicePaymentEnum = enumOf<DevicePayment>('DevicePayment', 'How a device is paid for.', {
  UPFRONT: 'On the next invoice, less the subsidy or the timski budžet.',
  INSTALMENTS: "The retail price in equal parts over the commitment's months, from the next period.",
});

@InputType({ description: 'A device that comes with a commitment.' })
class DeviceInput {
  @Required(() => String, "From the operator's `devices`.") code!: string;
  @WithDefault(() => DevicePaymentEnum, 'UPFRONT', 'How it is paid for.') payment!: DevicePayment;
  @Nullable(
    () => ID,
    "The line that it is for, which its instalments follow. The holder, or the contract's line, unless given.",
  )
  lineId?: string | null;
}

@InputType({ description: 'A commitment (OTPO) to sign. It needs SELL.' })
export class CommitmentInput {
  @Required(() => Int, '12 or 24.') months!: number;
  @Nullable(() => DeviceInput, 'A device to go with it.') device?: DeviceInput | null;
  @WithDefault(() => Boolean, false, 'A discount on the monthly fee in place of a device, where the tariff has one.')
  serviceDiscount!: boolean;
}
