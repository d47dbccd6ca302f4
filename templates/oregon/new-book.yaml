# The form that OAR 860-022-0005(1)(a) gives. Change it if your tariff words its sheets otherwise.
designation:
  original: Original Sheet No. {{sheet}}
  revised: "{{nth}} Revised Sheet No. {{sheet}}"
