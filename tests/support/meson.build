mpirun = find_program('mpirun', required: false)
support_library = static_library('test_support', 'files.c', 'program.c', 'results.c',
  c_args: [
    '-DWH_SOURCE_ROOT="@0@"'.format(meson.project_source_root()),
    '-DWH_BUILD_ROOT="@0@"'.format(meson.project_build_root()),
    '-DWH_MPIRUN="@0@"'.format(mpi.found() and mpirun.found() ? mpirun.full_path() : ''),
  ],
  dependencies: [criterion, core_dependencies],
)

# Linked whole, or its Criterion hooks would be left out.
support = declare_dependency(
  link_whole: support_library,
  include_directories: '.',
  compile_args: '-Wno-format-zero-length',
  dependencies: [criterion, core],
)
