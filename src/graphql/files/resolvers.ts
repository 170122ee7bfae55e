import type { ClassType } from 'type-graphql';
import { importMutation } from './import.mutation';
import { CreditNoteLinksResolver, InvoiceLinksResolver } from './links.resolver';

export const fileResolvers: ClassType[] = [InvoiceLinksResolver, CreditNoteLinksResolver, importMutation];
