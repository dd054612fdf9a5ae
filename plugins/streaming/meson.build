foreach name : []
  plugins += shared_module(name, name + '.c', dependencies: libm,
    install_dir: plugin_folder / 'streaming', kwargs: plugin_options)
endforeach

subdir('galerkin')
plugins += shared_module('galerkin', galerkin_sources, dependencies: galerkin_dependencies,
  install_dir: plugin_folder / 'streaming', kwargs: plugin_options)
