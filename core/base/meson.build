core_sources += files(mpi.found() ? 'comm_mpi.c' : 'comm_serial.c')
core_sources += files(
  'archive.c',
  'error.c',
  'installation.c',
  'sum.c',
  'text.c',
)
core_sources += files('files.c')
