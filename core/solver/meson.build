core_sources += files(
  'scales.c',
)
subdir('triangles')
