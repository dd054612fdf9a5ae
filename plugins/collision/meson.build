foreach name : ['bgk', 'mrt', 'trt', 'regularized', 'cumulant']
  plugins += shared_module(name, name + '.c', dependencies: libm,
    install_dir: plugin_folder / 'collision', kwargs: plugin_options)
endforeach
