project('whorl', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=1.0',
  default_options: ['c_std=c17', 'warning_level=3', 'buildtype=release',
    'pkgconfig.relocatable=true'],
)

cc = meson.get_compiler('c')

# Strict ISO C turns fused multiply-add off unless asked.
add_project_arguments('-D_GNU_SOURCE', '-ffp-contract=fast', '-fno-math-errno', '-Wshadow',
  language: 'c')

libm = cc.find_library('m', required: false)
public_headers = include_directories('core/include')

subdir('core')
whorl = executable('whorl', cli_sources, dependencies: verification, install: true)
subdir('plugins')
subdir('packaging')
if get_option('tests').allowed()
  subdir('tests')
endif
