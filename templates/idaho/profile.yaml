name: Idaho

commission:
  name: Idaho Public Utilities Commission

notice:
  days: 30
  citation: Idaho Code 61-307

suspension:
  months: 5
  days: 30
  citation: Idaho Code 61-622(4)

# The redline and the press release are part of a rate application: IDAPA 31.01.01.121.
documents: [advice-letter, rate-summary, redline, customer-notice, press-release]

rules:
  missing-determinants:
    citation: IDAPA 31.01.01.125
  missing-document:
    citation: IDAPA 31.01.01.121 and 125
    terms:
      with new rates: [redline, customer-notice, press-release]
  letter-omits:
    citation: IDAPA 31.01.01.121.01(d)
    terms:
      word that the applicant is ready for immediate consideration: [immediate consideration]
  notice-omits:
    citation: IDAPA 31.01.01.125
    terms:
      the reason: ["{{subject}}", reason]
      the change in dollars: ["{{revenue.change}}", annual change]
      the percent for each class: [percent]
      word that it is a proposal: [proposal]
      the place to read the application: [offices, website]
      the commission's website: [puc.idaho.gov]
      word that written comments may be filed: [written comments]
      word of the RSS feed: [RSS]
