foreach name : []
  plugins += shared_module(name, name + '.c', dependencies: libm,
    install_dir: plugin_folder / 'indicators', kwargs: plugin_options)
endforeach
