test('case', executable('test_case',
  'language.c',
  'loading.c',
  'mistakes.c',
  'sandbox.c',
  'text.c',
  dependencies: support), kwargs: test_options)
