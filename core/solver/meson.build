core_sources += files(
  'scales.c',
)
