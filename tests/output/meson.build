test('output',
  executable('test_output', 'pictures.c', 'series.c', 'still_life.c', 'vtk.c',
    dependencies: support),
  kwargs: test_options)
