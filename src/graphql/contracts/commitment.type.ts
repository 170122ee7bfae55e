import { Int, ObjectType } from 'type-graphql';
import type { Benefit, Commitment } from '../../book/contract-rows';
import { tariffOn } from '../../book/contracts';
import { billedFees, lastDayOfCommitment } from '../../rules/commitments/term';
import { MoneyView } from '../answers/money.type';
import { TariffView } from '../catalog/tariff.type';
import { enumOf, Required } from '../toolkit/fields';
import { Day } from '../toolkit/scalars';
import type { VisibleAccount } from '../visible-account';

export const BenefitEnum = enumOf<Benefit>('CommitmentBenefit', 'What a commitment was signed for.', {
  NONE: 'Nothing.',
  SUBSIDY: 'A device at a lower price (subvencija).',
  INSTALMENTS: 'A device on instalments, with a fee discount where the tariff has one.',
  SERVICE_DISCOUNT: 'A discount on the monthly fee.',
  BUDGET: 'The timski budžet.',
});

@ObjectType('Commitment', {
  description: 'A minimum term of a contract (obvezno trajanje pretplatničkog odnosa, OTPO).',
})
export class CommitmentView {
  @Required(() => Int, 'Its agreed length.') readonly months: number;
  @Required(() => Day, 'The day it was signed.') readonly firstDay: string;
  @Required(() => BenefitEnum, 'What it was signed for.') readonly benefit: Benefit;
  @Required(() => Int, 'Invoices paid for its periods.') readonly paidInvoices: number;

  constructor(
    private readonly visible: VisibleAccount,
    private readonly commitment: Commitment,
  ) {
    this.months = commitment.months;
    this.firstDay = commitment.firstDay;
    this.benefit = commitment.benefit;
    this.paidInvoices = commitment.paidInvoices;
  }

  @Required(() => Day, 'With suspended days added. While suspended: as if resumed now.')
  get lastDay(): string {
    return lastDayOfCommitment(this.visible.state, this.commitment);
  }

  @Required(() => Int, 'Monthly fees billed since signing, paid or not. A partial first month counts.')
  get billedFees(): number {
    return billedFees(this.visible.state, this.commitment);
  }

  @Required(() => MoneyView, 'The subsidy really received, with VAT.')
  get subsidy(): MoneyView {
    return this.visible.money(this.commitment.subsidy);
  }

  @Required(() => TariffView, 'The tariff that it was signed on.')
  get signedTariff(): TariffView {
    return TariffView.in(
      this.visible,
      tariffOn(this.visible.state, this.commitment.tariffCode, this.visible.state.today),
    );
  }
}
