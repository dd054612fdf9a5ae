core_sources += files(
  'isa.c',
  'names.c',
  'plugin_file.c',
  'quantity.c',
  'registry.c',
)
