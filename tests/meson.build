criterion = dependency('criterion', required: get_option('tests'), include_type: 'system')
if not criterion.found()
  subdir_done()
endif

subdir('support')

# Each area is one executable, and its meson.build one line:
#     test('area', executable('test_area', 'a.c', dependencies: support), kwargs: test_options)
test_options = {
  'depends': [plugins, get_variable('whorl', [])],
  'args': ['--jobs=1'],
  'timeout': 1200,
}

subdir('run')
subdir('output')
subdir('geometry')
subdir('fuzz')
subdir('case')
subdir('cli')
subdir('schemes')
subdir('boundaries')
subdir('blocks')
subdir('triangles')
subdir('manual')
