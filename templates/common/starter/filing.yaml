# yaml-language-server: $schema=../../schemas/filing.json
# The tariff as it stood when the book was started. It stays open to imports and corrections until it is locked with:
#   tariffwright status Opening approved
advice: Opening
status: approved
opening: true
issued: 2020-01-02
effective: 2020-02-03
