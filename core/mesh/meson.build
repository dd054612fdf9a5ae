core_sources += files('forest.c', 'partition.c')
