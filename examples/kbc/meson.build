project('kbc', 'c', default_options: ['buildtype=release', 'warning_level=2'])

shared_module('kbc', 'kbc.c',
  name_prefix: '',
  gnu_symbol_visibility: 'hidden',
  dependencies: [dependency('whorl'), meson.get_compiler('c').find_library('m', required: false)],
)
