faulty_plugin = shared_module('faulty_plugin', 'faulty_plugin.c', name_prefix: '',
  include_directories: public_headers, dependencies: [libm, dependency('dl')])

test('schemes',
  executable('test_schemes', 'collisions.c', 'indicators.c', 'matrix.c', 'verification.c',
    c_args: get_option('b_sanitize') == 'none' ? [] : '-DWH_SANITIZED',
    dependencies: [support, verification]),
  kwargs: test_options + {'depends': test_options['depends'] + [faulty_plugin]},
)
