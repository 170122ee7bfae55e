# A figure is followed by where it comes from: "terms" (the published terms), "published" (elsewhere, undated or old)
# or "sample" (made up). An operator's own figure needs no mark. The format is described in docs/catalog.md.
code: ERONET
name: HT Eronet
country: BA
timeZone: Europe/Sarajevo
currency: BAM
euroRate: 1.95583 published
taxIdKind: JIB

# Fictional. Invoices carry these details, so replace them before issuing a real one.
seller:
  name: Ogledna mreža d.d.
  address: { street: Izmišljena ulica 2, postalCode: 88000, city: Mostar }
  taxId: 4000000000001
  vatNumber: 000000000001
  iban: BA390000000000000001
  email: racuni@mreza.example

priceLists:
  - from: 2011-01-01
    vatRate: 17 published
    statedWithVat: false
    paymentDays: 15 sample
    commitmentMonths: [12 terms, 24 terms]
    longestSuspensionDays: 180 sample
    leastDevicePrice: 1 terms
    ownPrefixes: [+38763, +38764]
    voicemailNumber: +387631234
    # A day of every year, or one such as 2027-03-29.
    holidays: [01-01, 01-02, 03-01, 05-01, 05-02, 11-25]

    rates:
      call:
        mobile: 0.18 published
        fixed: 0.17 published
        inTeam: 0.03 sample
        voicemail: 0.05 sample
        international: 0.80 sample
        roaming: 1.00 sample
        firstSeconds: 60 sample
        nextSeconds: 60 sample
      sms: { national: 0.06 published, international: 0.09 published, roaming: 0.30 sample }
      mms: 0.10 sample
      data: { national: 0.10 sample, roaming: 1.00 sample, unit: 10 kB terms }

    devices:
      PHONE_S: { name: Phone S, price: 250 sample }
      PHONE_M: { name: Phone M, price: 900 sample }
      PHONE_L: { name: Phone L, price: 1900 sample }

    options:
      DODATNI_10:
        name: Dodatni 10 GB
        fee: 2 with VAT sample
        data: 10 GB terms
        bucket:
          hours: 24 terms
          regionalData: 2560 MB sample
          activationCode: '*105*1#'
          statusCode: '*105*2#'
          keywords: [Dodatni10, Dnevna]
      DODATNI_4:
        name: Dodatni 4 GB
        fee: 4 with VAT sample
        data: 4 GB terms
        bucket:
          hours: 168 terms
          regionalData: 1 GB sample
          activationCode: '*109*1#'
          statusCode: '*109*2#'
          keywords: [Dodatni4, Tjedna]

    buckets:
      order: [ONLINE_BONUS, DODATNI_10, POKLON_GIGA, BONUS, DODATNI_4, SOCIAL, BUNDLE]
      socialOnly: [SOCIAL]
      region: [AL, XK, ME, MK, RS]

    selfService:
      menuCode: '*111#'
      optionsNumber: +387637790
      statusKeyword: Stanje
      superNumber: { number: +387637700, keyword: SUPER, stop: STOP, status: STANJE }

    families:
      team-tariffs:
        seats: { least: 1 terms }
        newCustomerMonths: 3 terms
        connectionFee: 5 sample
      super:
        throttleKbps: 64 terms
      optimum:
        soldFrom: 2011-03-15
        soldThrough: 2017-06-30
        superNumber: { minutes: 1000 terms, perMinute: 0.03 sample, freeChanges: 1 terms, changeFee: 3 sample }
        weekend: { minutes: 100 terms, setUpFee: 0.05 sample }
        spendLimit: { amounts: [80 terms, 200 terms], untilPaidInvoices: 2 terms }
      hej:
        prepaid: true

    tariffs:
      XXS30:
        name: XXS30
        family: team-tariffs
        monthly: 30 terms
        seats: { most: 1 terms }
        budget: { 12: 100 sample, 24: 250 sample }
      XS80:
        name: XS80
        family: team-tariffs
        monthly: 80 terms
        seats: { most: 3 terms }
        budget: { 12: 300 sample, 24: 700 sample }
      S140:
        name: S140
        family: team-tariffs
        monthly: 140 terms
        seats: { most: 5 terms }
        budget: { 12: 500 sample, 24: 1200 sample }
      M220:
        name: M220
        family: team-tariffs
        monthly: 220 terms
        seats: { most: 8 terms }
        budget: { 12: 800 sample, 24: 1900 sample }
      L420:
        name: L420
        family: team-tariffs
        monthly: 420 terms
        seats: { most: 15 terms }
        budget: { 12: 1500 sample, 24: 3600 sample }

      SUPER_15:
        name: Super 15
        family: super
        monthly: 15 published
        included: { minutes: 100 published, messages: 100 published, data: 500 MB published }
        subsidy: { 12: 60 sample, 24: 150 sample }
        serviceDiscount: 3 sample
      SUPER_25:
        name: Super 25
        family: super
        monthly: 25 published
        included: { minutes: 200 published, messages: 1000 published, data: 2 GB published }
        subsidy: { 12: 100 sample, 24: 250 sample }
        serviceDiscount: 5 sample
      SUPER_25_NET:
        name: Super 25 Net
        family: super
        monthly: 25 published
        included: { minutes: 125 published, messages: 1000 published, data: 5 GB published }
        subsidy: { 12: 100 sample, 24: 250 sample }
        serviceDiscount: 5 sample
      SUPER_35:
        name: Super 35
        family: super
        monthly: 35 published
        included: { minutes: 450 published, messages: 1000 published, data: 6 GB published }
        subsidy: { 12: 140 sample, 24: 350 sample }
        serviceDiscount: 7 sample
      SUPER_50:
        name: Super 50
        family: super
        monthly: 50 published
        included: { minutes: 650 published, messages: 1000 published, data: 8 GB published }
        subsidy: { 12: 200 sample, 24: 500 sample }
        serviceDiscount: 10 sample
      SUPER_80:
        name: Super 80
        family: super
        monthly: 80 published
        included: { minutes: 1050 published, messages: 1000 published, data: 16 GB published }
        subsidy: { 12: 320 sample, 24: 800 sample }
        serviceDiscount: 16 sample
      SUPER_VIP:
        name: Super Vip
        family: super
        monthly: 150 published
        included: { minutes: 10000 published, messages: 1000 published, data: 32 GB published }
        subsidy: { 12: 600 sample, 24: 1500 sample }
        serviceDiscount: 30 sample

      OPTIMUM_25:
        name: Optimum 25
        family: optimum
        monthly: 25 terms
        subsidy: { 12: 100 sample, 24: 250 sample }
      # A stand-in for its siblings.
      OPTIMUM_50:
        name: Optimum 50
        family: optimum
        monthly: 50 sample
        subsidy: { 12: 200 sample, 24: 500 sample }

      HEJ_FULL: { name: '!hej Full', family: hej, options: [DODATNI_10, DODATNI_4] }
      HEJ_SAVRSENA: { name: '!hej Savršena', family: hej, options: [DODATNI_10, DODATNI_4] }
      # A stand-in for the prepaid tariffs that have no Dodatni options.
      HEJ_BASIC: { name: '!hej Basic', family: hej }
