test('run', executable('test_run',
  'archive.c',
  'csv.c',
  'statistics.c',
  'steady.c',
  dependencies: support), kwargs: test_options)
