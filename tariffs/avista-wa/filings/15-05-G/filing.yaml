# Illustrative throughout: a yearly filing whose rates pga wrote from workpapers.yaml.
advice: 15-05-G
status: draft
subject: Purchase gas cost adjustment and decoupling surcharge
issued: 2015-08-28
effective: 2015-11-01
