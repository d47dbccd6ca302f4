kind: Part
title: Table of Contents

sheets:
  TOC-1:
    serial: 3104-G
    revision: 1
    cancels: Revised Cal. P.U.C. Sheet No. 3100-G
    text: |
      These sheets make up the tariff.

      {{contents}}
