core_sources += files(
  'engine.c',
  'linear.c',
  'memory.c',
  'relaxation.c',
  'scales.c',
  'stability.c',
)
subdir('blocks')
subdir('triangles')
