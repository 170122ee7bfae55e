# A figure is followed by where it comes from: "terms" (the published terms), "published" (elsewhere, undated or old)
# or "sample" (made up). An operator's own figure needs no mark. The format is described in docs/catalog.md.
code: HT
name: Hrvatski Telekom
country: HR
timeZone: Europe/Zagreb
currency: HRK
euroRate: 7.53450 published
accountsInEuro: true
taxIdKind: OIB

# Fictional. Invoices carry these details, so replace them before issuing a real one.
seller:
  name: Ogledni telekom d.d.
  address: { street: Izmišljena ulica 1, postalCode: 10000, city: Zagreb }
  taxId: 00000000010
  vatNumber: HR00000000010
  iban: HR8300000001000000001
  email: racuni@telekom.example
  clerk: { name: Ogledni operater, taxId: 00000000028 }
  # KPD 2025. Have an accountant confirm these, and add numbers and noVatGrounds (docs/catalog.md).
  productCodes: { VOICE: 61.10.52, SMS: 61.10.53, MMS: 61.10.53, DATA: 61.10.54 }

priceLists:
  - from: 2011-01-01
    vatRate: 25 published
    statedWithVat: true
    paymentDays: 15 sample
    paymentModel: HR01
    commitmentMonths: [12 terms, 24 terms]
    longestSuspensionDays: 180 sample
    leastDevicePrice: 1 sample
    radioFrequencyFee: 5 no VAT published
    networkAccessFee: 10 published
    ownPrefixes: [+38598, +38599, +385970, +385976, +385977, +385979]

    rates:
      call:
        mobile: 1.00 sample
        fixed: 1.00 sample
        international: 4.00 sample
        roaming: 5.00 sample
        firstSeconds: 60 sample
        nextSeconds: 60 sample
      sms: { national: 0.50 sample, international: 1.00 sample, roaming: 1.00 sample }
      mms: 2.00 sample
      data: { national: 0.50 sample, roaming: 5.00 sample, unit: 10 kB sample }

    devices:
      PHONE_S: { name: Phone S, price: 1200 sample }
      PHONE_M: { name: Phone M, price: 3600 sample }
      PHONE_L: { name: Phone L, price: 7200 sample }

    options:
      EXTRA_1GB: { name: Extra 1 GB, fee: 30 sample, data: 1 GB sample }

    families:
      plan-za-tim:
        seats: { least: 2 terms }
        prepaidMembers:
          most: 4 terms
          fee: 20 sample
          topUp: 50 terms
          surcharge: 5 terms
          cap: 350 terms
          capPer: member
        stepDownAfterInvoices: 12 terms
        maxCallSeconds: 5400 terms
        throttleKbps: 64 terms
        options: [EXTRA_1GB]
      ht-individual:
        included: { data: 2 GB sample }
        instalmentDiscount: 10 sample
        stepDownAfterInvoices: 12 terms
      ht-prepaid:
        prepaid: true

    tariffs:
      PLAN_ZA_TIM_L:
        name: Plan za tim L
        family: plan-za-tim
        monthly: 300 sample
        seats: { most: 2 terms }
        included: { minutes: 1000 sample, messages: 1000 sample, data: 2 GB sample }
        subsidy: { 12: 600 sample, 24: 1200 sample }
        instalmentDiscount: 25 sample
        serviceDiscount: 15 sample
        hop: { signedFrom: 2014-03-06, afterFees: 6 terms }
      PLAN_ZA_TIM_XL:
        name: Plan za tim XL
        family: plan-za-tim
        soldThrough: 2014-08-05
        monthly: 450 sample
        seats: { most: 3 terms }
        included: { minutes: 2000 sample, messages: 2000 sample, data: 3 GB sample }
        subsidy: { 12: 900 sample, 24: 1800 sample }
      PLAN_ZA_TIM_XL_PLUS:
        name: Plan za tim XL+
        family: plan-za-tim
        monthly: 450 sample
        seats: { most: 3 terms }
        included: { minutes: 2000 sample, messages: 2000 sample, data: 5 GB sample }
        subsidy: { 12: 900 sample, 24: 1800 sample }
        instalmentDiscount: 50 sample
        serviceDiscount: 30 sample
        hop: { signedFrom: 2014-03-06, afterFees: 6 terms }
      PLAN_ZA_TIM_XXL:
        name: Plan za tim XXL
        family: plan-za-tim
        soldThrough: 2014-08-05
        monthly: 750 sample
        seats: { most: 4 terms }
        extraMembers: { after: 4 terms, fee: 100 terms, freeData: 1 MB terms }
        included: { minutes: 5000 sample, messages: 5000 sample, data: 6 GB sample }
        subsidy: { 12: 1500 sample, 24: 3000 sample }
      PLAN_ZA_TIM_XXL_PLUS:
        name: Plan za tim XXL+
        family: plan-za-tim
        monthly: 750 sample
        seats: { most: 4 terms }
        extraMembers: { after: 4 terms, fee: 100 terms, freeData: 1 MB terms }
        included: { minutes: 5000 sample, messages: 5000 sample, data: 10 GB sample }
        subsidy: { 12: 1500 sample, 24: 3000 sample }
        instalmentDiscount: 100 sample
        serviceDiscount: 60 sample
        hop: { signedFrom: 2014-03-06, afterFees: 6 terms }

      # Stand-ins for the operator's individual and prepaid tariffs.
      SOLO_100:
        name: Solo 100
        family: ht-individual
        monthly: 100 sample
        included: { minutes: 300 sample, messages: 300 sample }
        subsidy: { 12: 200 sample, 24: 400 sample }
      SOLO_200:
        name: Solo 200
        family: ht-individual
        monthly: 200 sample
        included: { minutes: 600 sample, messages: 600 sample }
        subsidy: { 12: 400 sample, 24: 800 sample }
      SOLO_400:
        name: Solo 400
        family: ht-individual
        monthly: 400 sample
        included: { minutes: 1200 sample, messages: 1200 sample }
        subsidy: { 12: 800 sample, 24: 1600 sample }
      SOLO_500:
        name: Solo 500
        family: ht-individual
        monthly: 500 sample
        included: { minutes: 1500 sample, messages: 1500 sample }
        subsidy: { 12: 1000 sample, 24: 2000 sample }
      SOLO_800:
        name: Solo 800
        family: ht-individual
        monthly: 800 sample
        included: { minutes: 2400 sample, messages: 2400 sample }
        subsidy: { 12: 1600 sample, 24: 3200 sample }
      BONOVI:
        name: Bonovi
        family: ht-prepaid

  # Article 9 of Plan za tim: from this day XXL takes extra members.
  - from: 2014-04-24
    tariffs:
      PLAN_ZA_TIM_XXL: { seats: { most: 10 terms } }
      PLAN_ZA_TIM_XXL_PLUS: { seats: { most: 10 terms } }
