format: 1
utility: Sample Gas Company
tariff: No. 1
jurisdiction: oregon
disclaimer: For tests only.
