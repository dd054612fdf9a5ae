fuzz_targets = {
  'airfoil': [],
  'gmsh': ['../triangles/meshes.c'],
  'stl': ['../geometry/soup.c'],
}

# Without the option they are only compiled, so that they keep up with the code.
foreach name, more_sources : fuzz_targets
  sources = ['fuzz_@0@.c'.format(name), 'support.c', more_sources]
  if get_option('fuzz')
    executable('fuzz_' + name, sources, dependencies: core, link_args: '-fsanitize=fuzzer')
  else
    static_library('fuzz_' + name, sources, dependencies: core)
  endif
endforeach
