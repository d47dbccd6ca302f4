# The order of the pages. A filing's sheets take their serials in it.
[PS-1, GR-1, GC-1, GX-1, GP-1, GP-2, TOC-1]
