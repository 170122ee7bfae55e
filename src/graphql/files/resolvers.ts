import type { ClassType } from 'type-graphql';
import { CreditNoteLinksResolver, InvoiceLinksResolver } from './links.resolver';

export const fileResolvers: ClassType[] = [InvoiceLinksResolver, CreditNoteLinksResolver];
