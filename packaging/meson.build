# What `meson install` adds to the program and its plugins.
shared_folder = get_option('datadir') / 'whorl'

install_subdir('../core/include/whorl', install_dir: get_option('includedir'))
install_subdir('../scripts', install_dir: shared_folder / 'cases', strip_directory: true)
install_data('../LICENSE', install_dir: get_option('datadir') / 'doc/whorl')
install_subdir('../docs', install_dir: get_option('datadir') / 'doc/whorl', strip_directory: true)
install_man('whorl.1')

import('pkgconfig').generate(
  name: 'whorl',
  description: 'Headers for the plugins of whorl, a lattice Boltzmann solver',
  extra_cflags: ['-ffp-contract=fast', '-fno-math-errno'],
  variables: ['plugindir=' + '${prefix}' / plugin_folder],
)

annotations = custom_target(output: 'whorl.lua', command: [whorl, 'plugins', '--annotations'], capture: true,
  env: {'WHORL_PLUGIN_PATH': ''}, depends: plugins,
  install: true, install_dir: shared_folder / 'lua')
