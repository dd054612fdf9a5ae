test('manual', executable('test_manual', 'examples.c', dependencies: support), kwargs: test_options)
