test('geometry',
  executable('test_geometry', 'airfoil.c', 'audit.c', 'runs.c', 'shapes.c', 'soup.c', 'stl.c',
    dependencies: support),
  kwargs: test_options)
