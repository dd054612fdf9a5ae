test('blocks', executable('test_blocks', 'conservation.c', 'convergence.c', 'forest.c', 'interfaces.c',
  'layouts.c', 'masks.c', 'patterns.c', 'regridding.c', dependencies: [support, core]), kwargs: test_options)
