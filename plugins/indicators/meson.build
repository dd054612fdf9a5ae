foreach name : ['vorticity', 'relative_vorticity', 'q_criterion', 'scaled_gradient']
  plugins += shared_module(name, name + '.c', dependencies: libm,
    install_dir: plugin_folder / 'indicators', kwargs: plugin_options)
endforeach
