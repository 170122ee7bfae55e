import type { TermsSet } from '../book/contract-terms';
import { dodatni } from './dodatni/terms';
import { optimum } from './optimum/terms';
import { planZaTim } from './plan-za-tim/terms';
import { superTariffs } from './super/terms';
import { teamTariffs } from './team-tariffs/terms';

/** The one list of the sets of terms. Nothing else has to know of a new one. */
export const TERMS_SETS: readonly TermsSet[] = [planZaTim, teamTariffs, superTariffs, optimum, dodatni];
