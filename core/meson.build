mpi = dependency('ompi-c', 'mpich', required: get_option('mpi'), include_type: 'system')

core_sources = []
core_dependencies = [
  libm,
  mpi,
  dependency('dl'),
  dependency('openmp'),
  dependency('glib-2.0', version: '>=2.68', include_type: 'system'),
  dependency('jansson', include_type: 'system'),
  dependency('libxxhash', include_type: 'system'),
  dependency('lua5.4', 'lua-5.4', 'lua', version: ['>=5.4', '<5.5'], include_type: 'system'),
]
core_includes = [public_headers, include_directories('.')]

config = configuration_data()
config.set_quoted('WH_VERSION', meson.project_version())
foreach folder : ['prefix', 'bindir', 'libdir', 'includedir']
  config.set_quoted('WH_' + folder.to_upper(), get_option(folder))
endforeach
config.set_quoted('WH_SOURCE_HEADERS', meson.current_source_dir() / 'include')
configure_file(output: 'config.h', configuration: config)

# Each folder imports only from those before it.
subdir('base')
subdir('geometry')
subdir('case')
subdir('mesh')
subdir('solver')
subdir('output')
subdir('run')

core = declare_dependency(
  link_with: static_library('whorl_core', core_sources,
    include_directories: core_includes, dependencies: core_dependencies),
  include_directories: core_includes,
  dependencies: core_dependencies,
)

subdir('cli')
