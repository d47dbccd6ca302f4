name: Idaho

commission:
  name: Idaho Public Utilities Commission

notice:
  days: 30
  citation: Idaho Code 61-307

# The redline is part of a rate application: IDAPA 31.01.01.121.
documents: [advice-letter, rate-summary, redline, customer-notice]
