core_sources += files(
  'quantity.c',
)
