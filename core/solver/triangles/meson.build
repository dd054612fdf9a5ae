core_sources += files(
  'checkpoint.c',
  'engine.c',
  'fields.c',
  'loads.c',
  'rim_choice.c',
  'rim_links.c',
  'start.c',
  'step.c',
)
