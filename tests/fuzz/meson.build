fuzz_targets = {
  'airfoil': [],
  'gmsh': ['../triangles/meshes.c'],
  'checkpoint': [],
  'stl': ['../geometry/soup.c'],
}

# A restart needs a case, and so these plugins.
fuzz_plugins = []
foreach plugin : plugins
  if plugin.name() in ['bgk', 'compact', 'bounce_back']
    fuzz_plugins += plugin
  endif
endforeach
fuzz_options = {
  'dependencies': core,
  'c_args': '-DWH_PLUGINS="@0@"'.format(meson.project_build_root() / 'plugins'),
}

# Without the option they are only compiled, so that they keep up with the code.
foreach name, more_sources : fuzz_targets
  sources = ['fuzz_@0@.c'.format(name), 'support.c', more_sources]
  if get_option('fuzz')
    executable('fuzz_' + name, sources, link_args: '-fsanitize=fuzzer',
      link_depends: fuzz_plugins, kwargs: fuzz_options)
  else
    static_library('fuzz_' + name, sources, kwargs: fuzz_options)
  endif
endforeach
